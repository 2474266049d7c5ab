// The operator's first page: start from an example or from files, or go back to a run.

import { card, element, field, fill, note } from "../dom.js";
import { Actions } from "../parts/action.js";
import { start } from "../parts/next-steps.js";

/** @import { Api } from "../api.js" */
/** @import { Example, Run } from "../shapes.js" */

const RUNS_AT_A_TIME = 15;
const KINDS = { solve: "Solve", verify: "Check", pareto: "Trade-offs", sweep: "Sweep", negotiate: "Negotiation" };

/** @type {Record<string, string>} */
const OUTCOMES = {
  optimal: "proved best",
  feasible: "not proved best",
  infeasible: "no plan",
  unbounded: "no limit",
  open: "not agreed yet",
};

/**
 * @param {HTMLElement} view
 * @param {Api} api
 */
export async function showHome(view, api) {
  const [examples, runs] = await Promise.all([examplesCard(api), runsCard(api)]);
  document.title = "BilevelActors";
  fill(
    view,
    element("h1", {}, "Start with a model"),
    element("p", { className: "about" }, "Find the leader's best plan, then let the parties negotiate over it."),
    element(
      "div",
      { className: "columns" },
      element("div", { className: "lead" }, examples),
      element("div", { className: "side" }, uploadCard(api)),
      element("div", { className: "rest" }, runs),
    ),
  );
}

/** @param {Api} api */
async function examplesCard(api) {
  /** @type {Example[]} */
  const examples = await api.json("examples");
  const actions = new Actions();
  const items = examples.map(({ name, title, models }) => {
    const buttons = models.map((file) => {
      const label = models.length > 1 ? `Solve ${file.replace(/\.bilevel$/, "")}` : "Solve";
      return actions.button(label, () => start(api, { model: { example: name, file } }), { ariaLabel: `${label}: ${title}` });
    });
    return element("li", {}, element("span", {}, title, element("small", {}, name)), ...buttons);
  });
  return card("Examples", element("ul", { className: "items" }, ...items), actions.element);
}

/** @param {Api} api */
function uploadCard(api) {
  const actions = new Actions();
  const files = element("input", { type: "file", multiple: true, required: true });
  const send = async () => {
    const body = new FormData();
    for (const file of files.files ?? []) {
      // Read now: a file that was edited since it was chosen fails here, and not as if the server were away.
      body.append("files", new Blob([await file.arrayBuffer()]), file.name);
    }
    try {
      await start(api, body);
    } finally {
      files.value = "";
    }
  };
  return card(
    "Your own model",
    actions.form(
      send,
      field("The model and all its tables", files),
      note("Choose them together: a .bilevel file with its CSV or Excel tables, or an .mps file with its .aux."),
      element("button", { className: "primary" }, "Upload and solve"),
    ),
    actions.element,
  );
}

/** @param {Api} api */
async function runsCard(api) {
  const actions = new Actions();
  const list = element("ul", { className: "items" });
  const more = actions.button("Show older runs", load);
  /** @type {string | null} */
  let after = null;
  async function load() {
    /** @type {{ runs: Run[], next: string | null }} */
    const page = await api.json("runs", { query: { after, limit: RUNS_AT_A_TIME } });
    list.append(...page.runs.map(runItem));
    after = page.next;
    more.hidden = after === null;
  }

  await load();
  return card("Earlier runs", list.childElementCount > 0 ? list : note("There are none yet."), more, actions.element);
}

/** @param {Run} run */
function runItem(run) {
  const link = element("a", { href: `#/runs/${run.id}` }, `${KINDS[run.kind]}: ${run.model.split(/[\\/]/).at(-1)}`);
  const when = new Date(run.created).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
  const state =
    run.outcome && (run.state === "finished" || run.state === "waiting") ? (OUTCOMES[run.outcome] ?? run.outcome) : run.state;
  return element("li", {}, element("span", {}, link, element("small", {}, when)), state);
}
