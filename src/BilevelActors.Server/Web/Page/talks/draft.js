// A party's position as it is being typed. It outlasts a reload, and what is sent is only what differs from the standing one.

import { recall, remember } from "../memory.js";
import { parseNumber, quantityName } from "../words.js";

/** @import { OwnPlace, Position } from "../shapes.js" */
/** @typedef {"low" | "high" | "fixed" | "target" | "tolerance" | "weight" | "main" | "parameter" | "degrees" | "choose"} Part */

export class Draft {
  /** @type {Map<string, string>} */
  #standing = new Map();
  /** @type {Map<string, string>} */
  #typed;

  /**
   * @param {string} id
   * @param {OwnPlace} own
   * @param {() => void} onchange Called after each change to a field.
   */
  constructor(id, { form, position }, onchange) {
    this.onchange = onchange;
    this.party = form.party;
    this.key = `draft ${id} ${form.party}`;
    this.#typed = new Map(recall(this.key, []));
    const stands = (/** @type {Part} */ part, /** @type {string} */ name, /** @type {unknown} */ value) =>
      this.#standing.set(`${part} ${name}`, String(value ?? ""));
    for (const { name, low, high } of position.bounds) {
      stands("low", name, low);
      stands("high", name, high);
    }
    for (const { objective, target, tolerance } of position.goals) {
      stands("target", objective, target);
      stands("tolerance", objective, tolerance);
    }
    position.propose.forEach(({ variable, value }) => stands("fixed", variable, value));
    position.weights.forEach(({ objective, weight }) => stands("weight", objective, weight));
    stands("main", "", position.main);
    stands("parameter", "", position.vary?.parameter ?? form.parameters[0]);
    stands("degrees", "", position.vary?.values.join(", "));
    stands("choose", "", position.choose ?? "best");
  }

  /**
   * @param {Part} part
   * @param {string} [name]
   */
  get(part, name = "") {
    return this.#typed.get(`${part} ${name}`) ?? this.#standing.get(`${part} ${name}`) ?? "";
  }

  /**
   * @param {Part} part
   * @param {string} name
   * @param {string} text
   */
  set(part, name, text) {
    if (text.trim() === (this.#standing.get(`${part} ${name}`) ?? "")) {
      this.#typed.delete(`${part} ${name}`);
    } else {
      this.#typed.set(`${part} ${name}`, text);
    }
    remember(this.key, [...this.#typed]);
    this.onchange();
  }

  get isChanged() {
    return this.#typed.size > 0;
  }

  /** What was typed now stands. */
  sent() {
    this.#typed.forEach((text, key) => this.#standing.set(key, text.trim()));
    this.#typed.clear();
    remember(this.key, []);
  }

  /**
   * The items to restate. An emptied field withdraws its item.
   * @returns {Partial<Position>}
   */
  changes() {
    const number = (/** @type {Part} */ part, /** @type {string} */ name) =>
      parseNumber(this.get(part, name), quantityName(name, this.party));
    const degrees = () =>
      this.get("degrees")
        .split(/,\s+|,(?=\d?\.)|(?<=\.\d+),|[;\s]+/)
        .flatMap((text) => parseNumber(text, "a degree") ?? []);
    return {
      bounds: this.#names("low", "high").map((name) => ({ name, low: number("low", name), high: number("high", name) })),
      propose: this.#names("fixed").map((variable) => ({ variable, value: number("fixed", variable) })),
      goals: this.#names("target", "tolerance").map((name) => ({
        objective: name,
        target: number("target", name),
        tolerance: number("tolerance", name),
      })),
      weights: this.#names("weight").map((objective) => ({ objective, weight: number("weight", objective) })),
      main: this.#names("main").length > 0 ? this.get("main") : null,
      vary: this.#names("parameter", "degrees").length > 0 ? { parameter: this.get("parameter"), values: degrees() } : null,
      choose: this.#names("choose").length > 0 ? this.get("choose") : null,
    };
  }

  /**
   * The names for which any of these parts was changed.
   * @param {Part[]} parts
   */
  #names(...parts) {
    const keys = [...this.#typed.keys()];
    return [
      ...new Set(
        parts.flatMap((part) => keys.filter((key) => key.startsWith(`${part} `)).map((key) => key.slice(part.length + 1))),
      ),
    ];
  }
}
