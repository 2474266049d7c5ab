// Draws the reaction curve of any follower, where the report has room for only a few.

import { card, element, field, fill } from "../dom.js";
import { Actions } from "./action.js";
import { reportPart } from "./frame.js";

/** Up to this many followers, a report shows every curve. */
export const CURVES_IN_REPORT = 10;

/**
 * @param {import("../api.js").Api} api
 * @param {string} id
 * @param {number} [round]
 */
export function curvePicker(api, id, round) {
  const actions = new Actions();
  const name = element("input", { required: true });
  const chart = element("div", { ariaLive: "polite" });
  const draw = async () =>
    fill(chart, ...reportPart(await api.text(`runs/${id}/curve`, { query: { follower: name.value, round } })));
  const row = element("div", { className: "row" }, field("Follower's name", name), element("button", {}, "Show its curve"));
  return card("Look at one follower", actions.form(draw, row), actions.element, chart);
}
