// A private trial of the position in the form: what the party would get, and the most that it can ask.

import { element, fill, note } from "../dom.js";
import { Actions } from "../parts/action.js";
import { figure, percent, quantityName, roundedLimit, spanOf } from "../words.js";

/** @import { Demand, OwnPlace, PositionTrial } from "../shapes.js" */
/** @import { Draft } from "./draft.js" */

export class Trial {
  // With actions of its own, a slow trial does not hold up a move.
  #actions = new Actions();
  #result = element("div", { ariaLive: "polite" });
  #edition = 0;
  element = element("div", {}, this.#actions.element, this.#result);

  /**
   * @param {import("../api.js").Api} api
   * @param {string} id
   * @param {(demand: Demand) => void} use Puts a limit into the form.
   */
  constructor(api, id, use) {
    this.api = api;
    this.id = id;
    this.use = use;
  }

  /** Takes away the result, and that of a trial under way, because what it was worked out from has changed. */
  clear() {
    this.#edition++;
    fill(this.#result);
    fill(this.#actions.element);
  }

  /**
   * @param {OwnPlace} own
   * @param {Draft} draft
   */
  button(own, draft) {
    return this.#actions.button("Try it privately", () => this.#run(own, draft), { id: "try" });
  }

  /**
   * @param {OwnPlace} own
   * @param {Draft} draft
   */
  async #run(own, draft) {
    const request = { query: { party: draft.party }, body: draft.changes() };
    const edition = ++this.#edition;
    fill(this.#result, element("p", { className: "trial" }, "Working it out…"));
    /** @type {PositionTrial | undefined} */
    let trial;
    try {
      trial = await this.api.json(`runs/${this.id}/trial`, request);
    } finally {
      if (edition === this.#edition) {
        fill(this.#result, trial && this.#view(own, trial));
        this.#result.scrollIntoView({ block: "nearest" });
      }
    }
  }

  /**
   * @param {OwnPlace} own
   * @param {PositionTrial} trial
   */
  #view(own, { party, round, limits }) {
    const plan = round.result.plan ?? round.compromise?.result.plan;
    const gets = (plan?.objectives ?? []).map((value) => {
      const now = own.values.find(({ name }) => name === value.name);
      const change = !now ? "" : spanOf(now) === spanOf(value) ? " (as now)" : ` (now ${spanOf(now)})`;
      return element("li", {}, `${quantityName(value.name, party)} `, element("strong", {}, spanOf(value)), change);
    });
    const missed = (round.compromise?.demands ?? [])
      .filter(({ demand, value, shortfall }) => shortfall > 0 && figure(value) !== figure(demand.limit))
      .map(({ demand, value, shortfall }) => {
        const distance = figure(Math.abs(value - demand.limit));
        return ` It misses yours on ${quantityName(demand.name, party)} by ${distance}, a shortfall of ${percent(shortfall)}.`;
      });
    const outcome = round.compromise
      ? `${round.result.status === "stopped" ? "No plan was found for all demands" : "The demands would conflict"}, ` +
        `and the round would be a compromise with a largest shortfall of ` +
        `${percent(round.compromise.shortfall)}.${missed.join("")} You would get:`
      : plan
        ? "You would get:"
        : `The round would have no plan. ${round.conflict.length > 0 ? "The demands conflict." : round.result.notes.join(" ")}`;
    return element(
      "div",
      { className: "trial", role: "group", ariaLabel: "Private trial" },
      element("strong", {}, "Private trial: nothing was recorded"),
      element("p", {}, outcome),
      gets.length > 0 && element("ul", {}, ...gets),
      ...limits.flatMap((limit) => this.#limit(party, limit)),
      note("No other party sees this. It holds as long as the others keep their positions."),
    );
  }

  /**
   * @param {string} party
   * @param {PositionTrial["limits"][number]} attainable
   */
  #limit(party, { name, kind, limit, isProved }) {
    const quantity = quantityName(name, party);
    if (limit === null) {
      const reason = isProved ? "it has none, or the other demands conflict by themselves" : "the search ended too soon";
      return [element("p", {}, `No limit on what you can ask of ${quantity} was found: ${reason}.`)];
    }

    const safe = roundedLimit(limit, kind === "at-least");
    const demand = `${quantity} ${kind.replace("-", " ")} ${figure(safe)}`;
    const use = () => this.use({ name, kind, limit: safe });
    return [
      element("p", {}, isProved ? `The most that you can ask: ${demand}.` : `You can ask for ${demand}, and perhaps for more.`),
      this.#actions.button("Use this limit", use, { ariaLabel: `Use this limit: ${demand}` }),
    ];
  }
}
