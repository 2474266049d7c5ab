// Saves a run's report. A plain link would not carry the token, so the file is fetched first.

import { card, element, note } from "../dom.js";
import { Actions } from "./action.js";

const FORMATS = { html: "Report", xlsx: "Excel", csv: "CSV" };

/**
 * @param {import("../api.js").Api} api
 * @param {string} id
 * @param {() => { party?: string | null, round?: number | null }} shown What the page shows at the moment.
 */
export function downloads(api, id, shown = () => ({})) {
  const actions = new Actions();
  const save = async (/** @type {string} */ format) => {
    const href = URL.createObjectURL(await api.file(`runs/${id}/report`, { query: { format, ...shown() } }));
    element("a", { href, download: `${id}.${format}` }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  };
  const buttons = Object.entries(FORMATS).map(([format, label]) => actions.button(label, () => save(format)));
  return card(
    "Download",
    element("div", { className: "row" }, ...buttons),
    note("The report is one file that opens in any browser, and prints."),
    actions.element,
  );
}
