// The fields of a party's position. Each protocol shows first what it turns on, and folds the rest away.

import { dropdown, element, field, fill, note } from "../dom.js";
import { folded } from "../tables.js";
import { figure, quantityName, spanOf } from "../words.js";

/** @import { OwnPlace } from "../shapes.js" */
/** @import { Draft, Part } from "./draft.js" */

const MOST_VARIABLES = 12;
const SHORTEST_FIELD = 5;

/** The headings of the folded groups that the reader has opened. @type {Set<string>} */
const opened = new Set();

export class PositionFields {
  /**
   * @param {OwnPlace} own
   * @param {Draft} draft
   */
  constructor(own, draft) {
    this.own = own;
    this.form = own.form;
    this.draft = draft;
    this.values = new Map(own.values.map((value) => [value.name, value]));
  }

  groups() {
    const demands = () => this.#demands();
    const limits = () => this.#limits();
    const goals = () => this.#goals();
    const [results, decisions] = [
      "Limits on your results",
      this.form.items.includes("propose") ? "Limit or fix your decisions" : "Limits on your decisions",
    ];
    switch (this.form.protocol) {
      case "quota":
        return [this.#main(), ...demands(), this.#fold("Goals", goals()), this.#fold(decisions, limits())];
      case "mediated":
        return [
          this.#main(),
          ...demands(),
          note("A walk-away value is the worst that you would agree to. The mediator measures your gain from it."),
          this.#fold(decisions, limits()),
        ];
      case "goal-programming":
        return [...limits(), this.#fold("Goals", goals()), this.#fold(results, demands())];
      case "satisficing":
        return [
          this.#main(),
          ...goals(),
          this.#fold("Weights", this.#weights()),
          this.#fold(results, demands()),
          this.#fold(decisions, limits()),
        ];
      case "interval":
        return [
          ...this.#degrees(),
          this.#fold("Goals", goals()),
          this.#fold(results, demands()),
          this.#fold(decisions, limits()),
        ];
    }
  }

  #main() {
    const names = this.form.objectives.map(({ name }) => /** @type {[string, string]} */ ([name, this.#nameOf(name)]));
    return names.length > 1 && field("What matters most to you", this.#choice("main", [["", "No preference stated"], ...names]));
  }

  /** A limit on the side that protects the party. The other side shows only if it was stated some other way. */
  #demands() {
    const label = (/** @type {string} */ side, /** @type {boolean} */ protects) =>
      protects && this.form.protocol === "mediated" ? `Walk-away value (${side.toLowerCase()})` : side;
    return this.form.objectives.map(({ name, sense }) => {
      const side = (/** @type {string} */ text, /** @type {Part} */ part, /** @type {boolean} */ protects) =>
        (protects || this.draft.get(part, name) !== "") && this.#input(label(text, protects), part, name);
      return this.#group(name, side("At least", "low", sense === "maximize"), side("At most", "high", sense === "minimize"));
    });
  }

  #weights() {
    return [
      ...this.form.objectives.map(({ name }) => this.#group(name, this.#input("Weight", "weight", name))),
      note("Weights count only in a weighted sum. Left empty, a weight is 2 for your main objective and 1 for any other."),
    ];
  }

  #goals() {
    return [
      ...this.form.objectives.map(({ name }) =>
        this.#group(name, this.#input("Goal", "target", name), this.#input("Tolerance", "tolerance", name)),
      ),
      note("You are fully satisfied at the goal, and not at all when it is missed by the tolerance."),
    ];
  }

  /** Among many variables, those that have a limit and those that a search finds. */
  #limits() {
    const names = this.form.variables.map(({ name }) => name);
    const isStated = (/** @type {string} */ name) =>
      this.draft.get("low", name) + this.draft.get("high", name) + this.draft.get("fixed", name) !== "";
    const list = element("div");
    const search = element("input", {
      id: "find-variable",
      type: "search",
      placeholder: "Search",
      ariaLabel: "Search your decisions",
    });
    const draw = () => {
      const query = folded(search.value.trim());
      const found = query ? names.filter((name) => folded(this.#nameOf(name)).includes(query)) : names;
      const shown = found.filter((name, at) => at < MOST_VARIABLES || isStated(name));
      const groups = shown.map((name) =>
        this.#group(
          name,
          this.#input("At least", "low", name),
          this.#input("At most", "high", name),
          this.form.items.includes("propose") && this.#input("Exactly", "fixed", name),
        ),
      );
      fill(
        list,
        ...groups,
        shown.length < names.length &&
          note(`${figure(shown.length)} of ${figure(names.length)} are shown. Search for any other.`),
      );
    };
    search.oninput = draw;
    search.onkeydown = (event) => event.key !== "Enter";
    draw();
    return names.length === 0 ? [] : [names.length > MOST_VARIABLES && search, list];
  }

  #degrees() {
    const { parameters } = this.form;
    return parameters.length === 0
      ? []
      : [
          parameters.length > 1 &&
            field(
              "The parameter that holds the degree",
              this.#choice(
                "parameter",
                parameters.map((name) => [name, name]),
              ),
            ),
          this.#input("Feasibility degrees to compare", "degrees", ""),
          note("From 0 to 1, such as 0.6, 0.8, 1. The higher the degree, the surer the plan is to hold."),
          field(
            "Which of them to propose",
            this.#choice("choose", [
              ["best", "The one with the best grade"],
              ["closest", "The one with the closest ends"],
            ]),
          ),
        ];
  }

  /** @param {string} name */
  #nameOf(name) {
    return quantityName(name, this.form.party);
  }

  /**
   * @param {string} name
   * @param {(HTMLElement | false)[]} inputs
   */
  #group(name, ...inputs) {
    const now = this.values.get(name);
    const range = this.own.ranges.find(({ objective }) => objective === name);
    const hints = [
      now && `now ${spanOf(now)}`,
      typeof range?.best === "number" && `at best ${figure(range.best)}${range.isEstimated ? " (estimated)" : ""}`,
    ];
    const legend = element("legend", {}, this.#nameOf(name), " ", element("small", {}, hints.filter(Boolean).join(", ")));
    return element("fieldset", {}, legend, element("div", { className: "inputs" }, ...inputs));
  }

  /**
   * @param {string} label
   * @param {Part} part
   * @param {string} name
   */
  #input(label, part, name) {
    const ariaLabel = name ? `${this.#nameOf(name)}: ${label.toLowerCase()}` : label;
    const input = element("input", {
      id: `${part}-${encodeURIComponent(name)}`,
      value: this.draft.get(part, name),
      autocomplete: "off",
      ariaLabel,
    });
    // A field grows with its number, so that no digit is out of sight.
    const grow = () => (input.size = Math.max(SHORTEST_FIELD, input.value.length + 1));
    input.oninput = () => {
      grow();
      this.draft.set(part, name, input.value);
    };
    grow();
    return field(label, input);
  }

  /**
   * @param {Part} part
   * @param {[string, string][]} options
   */
  #choice(part, options) {
    const select = dropdown(options, { id: part, value: this.draft.get(part) });
    select.onchange = () => this.draft.set(part, "", select.value);
    return select;
  }

  /**
   * A group that holds anything stated is open, so that no demand is in force unseen.
   * @param {string} heading
   * @param {(HTMLElement | false)[]} parts
   */
  #fold(heading, parts) {
    const details = element("details", {}, element("summary", {}, heading), ...parts);
    details.open = opened.has(heading) || [...details.querySelectorAll("input")].some((input) => input.value !== "");
    details.ontoggle = () => (details.open ? opened.add(heading) : opened.delete(heading));
    return parts.length > 0 && details;
  }
}
