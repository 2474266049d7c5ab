// What the operator can do with a model: open a negotiation on it, or solve it another way.

import { card, dropdown, element, field, fill, note } from "../dom.js";
import { POLICY_CHOICES, PROTOCOLS, PROTOCOL_METHODS, partyName, quantityName } from "../words.js";
import { Actions } from "./action.js";

/** @import { Api } from "../api.js" */
/** @import { Outline, Protocol, Run } from "../shapes.js" */

/** @type {[string, string][]} */
const METHODS = [
  ["auto", "Exact, with proof"],
  ["annealing", "Annealing search"],
  ["genetic", "Genetic search"],
  ["swarm", "Swarm search"],
];

/** @type {[string, string][]} */
const GAPS = [
  ["1e-6", "0.0001% of the best"],
  ["1e-4", "0.01% of the best: faster"],
  ["1e-2", "1% of the best: fastest"],
];

/** With more followers than this, closing the last of the gap can take far longer than all before it. */
const MANY_FOLLOWERS = 500;

/**
 * Submits a job and goes to its page.
 * @param {Api} api
 * @param {object} body
 */
export async function start(api, body) {
  /** @type {Run} */
  const run = await api.json("runs", { body });
  location.hash = `#/runs/${run.id}`;
}

/**
 * @param {Api} api
 * @param {string} run
 * @param {Outline} outline
 */
export function negotiationCard(api, run, outline) {
  if (outline.protocols.length === 0) {
    return null;
  }

  const actions = new Actions();
  const protocols = /** @type {Protocol[]} */ (Object.keys(PROTOCOLS)).filter((each) => outline.protocols.includes(each));
  const method = element("div");
  const offerMethods = (/** @type {Protocol} */ protocol) => {
    const methods = PROTOCOL_METHODS[protocol];
    fill(method, methods && field("The rule that picks the plan", dropdown(methods)));
  };
  const radios = protocols.map((value, at) =>
    element("input", { type: "radio", name: "protocol", value, checked: at === 0, onchange: () => offerMethods(value) }),
  );
  offerMethods(protocols[0]);
  const choices = protocols.map((protocol, at) => {
    const { name, meaning } = PROTOCOLS[protocol];
    return element("label", { className: "choice" }, radios[at], element("span", {}, name, element("small", {}, meaning)));
  });
  const players = dropdown([["", "People, each with a link"], ...POLICY_CHOICES], {
    value: outline.followers > 3 ? "accept" : "",
  });
  const gap = dropdown(GAPS);
  const open = () => {
    const followers = players.value ? { party: "*", policy: { kind: players.value } } : { party: "*", isAwaited: true };
    const settings = {
      options: { gap: Number(gap.value), method: method.querySelector("select")?.value },
      protocol: radios.find((radio) => radio.checked)?.value,
      seats: [followers, { party: outline.leader, isAwaited: true }],
    };
    return start(api, { job: "negotiate", model: { run }, settings });
  };
  return card(
    "Negotiate",
    actions.form(
      open,
      element("fieldset", {}, element("legend", {}, "How the talks work"), ...choices),
      method,
      outline.followers > MANY_FOLLOWERS && field("Prove each proposal within", gap),
      outline.followers > 0 && field("Who plays the followers", players),
      outline.followers > 0 && note(`A person plays ${partyName(outline.leader)}. You can change any seat on the next page.`),
      element("button", { className: "primary" }, "Open a negotiation"),
    ),
    actions.element,
  );
}

/**
 * @param {Api} api
 * @param {string} run
 * @param {Outline} outline
 */
export function solveAgainCard(api, run, outline) {
  if (outline.hasIntervals) {
    return null;
  }

  const actions = new Actions();
  const hasSeveral = outline.objectives.length > 1;
  const objective = dropdown([
    ["", "None: find a compromise"],
    ...outline.objectives.map((name) => /** @type {[string, string]} */ ([name, quantityName(name)])),
  ]);
  const method = dropdown(METHODS);
  const gap = dropdown(GAPS);
  const options = () => ({ method: method.value, gap: Number(gap.value) });
  const solve = () => start(api, { model: { run }, options: { ...options(), objective: objective.value || null } });
  const trade = () => start(api, { job: "pareto", model: { run }, options: options() });
  return card(
    "Solve another way",
    actions.form(
      solve,
      hasSeveral && field("Objective to put first", objective),
      field("Method", method),
      outline.followers > MANY_FOLLOWERS && field("Prove the plan within", gap),
      element(
        "div",
        { className: "row" },
        element("button", {}, "Solve"),
        hasSeveral && actions.button("Show the trade-offs", trade),
      ),
    ),
    actions.element,
  );
}
