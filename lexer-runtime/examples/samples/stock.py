# What is left in the café's store.
def describe(stock, width=8):
    for name, count in stock.items():
        if count > 0:
            print(f"{name!r}: {count:>{width}} {{left}}")

        else:
            print(f'no {name[1:] + f"{'s'}"}')
    return sum(
        stock.values()
    ) * 1.5e0

describe({"tea": 0x10})
