#!/usr/bin/env node
// Tokens that are easy to get wrong.

/* Prices in a café. */
class Basket {
  static #limit = 1_000n;
  #items = [];

  add(line) {
    const [, name, price] = /^([^/]+)\/([\d.]+)$/u.exec(line) ?? [];
    this.#items.push({ name, price: price?.length ? +price : .5, in: 0x10 });
  }

  get summary() {
    const each = (item) => `${item.name}: ${item.price / item.in / 2}`;
    return `${this.#items.length} items${{ 0: '' }[0] ?? `, ${this.#items.map(each)}`}`;
  }
}

const \u0062asket = new Basket(), half = basket?.5:1..toFixed(1) / 2;
