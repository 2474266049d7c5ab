// What a run is doing while it is worked on, and why it is not when it has failed or was stopped.

import { Refusal } from "../api.js";
import { changeGate, element, fill } from "../dom.js";
import { figure, quantityName } from "../words.js";
import { Actions, problemView } from "./action.js";

/** @import { Api } from "../api.js" */
/** @import { Figure, Run } from "../shapes.js" */

/** What each phase does, and what it counts. @type {Record<string, [string, string]>} */
const PHASES = {
  reading: ["Reading the model", "Done"],
  curves: ["Asking each follower how it would answer", "Followers done"],
  leader: ["Looking for the leader's best plan", "Done"],
  verification: ["Checking the plan with every follower", "Followers done"],
  conflict: ["Finding out what conflicts", "Demands measured"],
  degrees: ["Trying each feasibility degree", "Degrees done"],
  ranges: ["Finding each party's best and worst", "Parties done"],
};

export class ProgressCard {
  #heading = element("h2", { role: "status" });
  #bar = element("progress", { ariaLabel: "Progress" });
  #figures = element("dl", { className: "figures" });
  #actions = new Actions();
  #hasChanged = changeGate();
  element = element("div");

  /** @param {Api | null} api Null for a party, which can neither stop nor resume. */
  constructor(api) {
    this.api = api;
  }

  /** @param {Run} run */
  update(run) {
    if (this.#hasChanged([run.isActive || run.state, run.failure])) {
      fill(this.element, ...this.#parts(run));
    }

    const { phase = "", done = 0, total = 0, goal = null, best = null, bound = null, gap = null } = run.progress ?? {};
    const [doing, counted] = PHASES[phase] ?? ["Working", "Done"];
    const heading = `${run.state === "queued" ? "Waiting for its turn" : doing}…`;
    if (this.#heading.textContent !== heading) {
      this.#heading.textContent = heading;
    }
    if (total > 0) {
      this.#bar.value = done / total;
    } else {
      this.#bar.removeAttribute("value");
    }

    const percent = (/** @type {number} */ share) =>
      share.toLocaleString("en", { style: "percent", maximumSignificantDigits: 2 });
    fill(
      this.#figures,
      total > 0 && tile(counted, done, (count) => `${figure(count)} of ${figure(total)}`),
      tile(`Best ${quantityName(goal ?? "value")} so far`, best, figure),
      tile("Bound: no plan beats", bound, figure),
      tile("Gap", gap, percent),
    );
  }

  /** @param {Run} run */
  #parts(run) {
    const { api } = this;
    const send = (/** @type {string} */ label, /** @type {string} */ order) =>
      api && this.#actions.button(label, () => api.text(`runs/${run.id}/${order}`, { method: "POST" }));
    const boxed = (/** @type {import("../dom.js").Child[]} */ ...parts) =>
      element("section", { className: "card" }, ...parts, this.#actions.element);
    if (run.isActive) {
      return [
        boxed(
          this.#heading,
          this.#bar,
          this.#figures,
          send(run.kind === "solve" ? "Stop and keep the best plan so far" : "Stop", "stop"),
        ),
      ];
    }

    const canResume = run.state === "interrupted" || (run.state === "failed" && run.kind === "negotiate");
    return [
      run.failure && problemView(new Refusal(run.failure)),
      canResume && boxed(element("p", {}, "The work was stopped. All that came before is kept."), send("Go on", "resume")),
    ];
  }
}

/**
 * @param {string} name
 * @param {Figure} value
 * @param {(value: number) => string} write
 */
function tile(name, value, write) {
  return (
    typeof value === "number" && element("div", {}, element("dt", {}, name), element("dd", { className: "value" }, write(value)))
  );
}
