"""Prints the layout that CPython's C tokenizer finds in each NUL-separated program on stdin.

Each statement starts with the name `s` and ends with `e`, and those letters occur nowhere else.
"""

import io
import sys
import tokenize

SIGNS = {"INDENT": "{", "DEDENT": "}", "NEWLINE": ";", "ENDMARKER": ""}


def layout(source):
    # From 3.12 on it takes lines, and raises its errors. Before that, it only stops.
    if sys.version_info >= (3, 12):
        source = io.StringIO(source, newline=None).readline
    shape = ""
    try:
        for token in tokenize._generate_tokens_from_c_tokenizer(source):
            name = tokenize.tok_name[token.type]
            shape += SIGNS.get(name, "'" if name == "STRING" else token.string)
    except (SyntaxError, tokenize.TokenError):
        pass
    return shape


def verdict(source, shape):
    """What the compiler says, once each statement that an indent follows is made an `if`."""
    heads = [after.startswith(";{") for after in shape.split("e")[1:]]
    statements = source.split("s")
    program = statements[0]
    for index, text in enumerate(statements[1:]):
        is_head = index < len(heads) and heads[index]
        program += "if s" + text.replace("e", "e:") if is_head else "s" + text
    try:
        compile(program, "layout", "exec")
    except TabError:
        return "T"
    except IndentationError as error:
        return "D" if "unindent does not match" in error.msg else error.msg
    return "$"


for source in sys.stdin.buffer.read().decode().split("\0"):
    shape = layout(source)
    print(shape + verdict(source, shape))
