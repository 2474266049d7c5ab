// A solve, a check, a front or a sweep: its progress, and then its report.

import { fill } from "../dom.js";
import { CURVES_IN_REPORT, curvePicker } from "../parts/curve-picker.js";
import { downloads } from "../parts/downloads.js";
import { Frame } from "../parts/frame.js";
import { negotiationCard, solveAgainCard } from "../parts/next-steps.js";
import { ProgressCard } from "../parts/progress.js";
import { figure, partyName } from "../words.js";

/** @import { Outline } from "../shapes.js" */

/**
 * @param {HTMLElement} view
 * @param {import("../api.js").Api} api
 * @param {string} id
 */
export async function showJob(view, api, id) {
  const frame = new Frame(view);
  const progress = new ProgressCard(api);
  fill(frame.status, progress.element);
  frame.name("Reading the model…", "");

  // A model that cannot be read has no outline, and its run fails with the reason.
  const outlined = /** @type {Promise<Outline>} */ (api.json(`runs/${id}/outline`)).then(
    (outline) => {
      frame.name(
        outline.title,
        `Leader: ${partyName(outline.leader)}. Followers: ${outline.followers > 0 ? figure(outline.followers) : "none"}.`,
      );
      fill(frame.side, negotiationCard(api, id, outline), solveAgainCard(api, id, outline));
      return outline;
    },
    () => void (api.signal.aborted || frame.name(`Run ${id}`, "")),
  );

  for await (const run of api.watch(id)) {
    if (run.state === "finished") {
      const [html, outline] = await Promise.all([api.text(`runs/${id}/report`, { query: { format: "part" } }), outlined]);
      const hasMoreCurves = ["solve", "verify"].includes(run.kind) && (outline?.followers ?? 0) > CURVES_IN_REPORT;
      frame.showReport(html, hasMoreCurves ? curvePicker(api, id) : null);
      frame.side.append(downloads(api, id));
      return progress.update(run);
    }
    progress.update(run);
  }
}
