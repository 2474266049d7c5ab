// A negotiation as the operator or one party sees it, kept up to date with every move.

import { changeGate, element, fill } from "../dom.js";
import { problemView } from "../parts/action.js";
import { CURVES_IN_REPORT, curvePicker } from "../parts/curve-picker.js";
import { downloads } from "../parts/downloads.js";
import { Frame } from "../parts/frame.js";
import { ProgressCard } from "../parts/progress.js";
import { MoveCard } from "../talks/move-card.js";
import { SeatsCard } from "../talks/seats-card.js";
import { TurnCard } from "../talks/turn-card.js";
import { PROTOCOLS, partyName } from "../words.js";

/** @import { Desk } from "../shapes.js" */

/**
 * @param {HTMLElement} view
 * @param {import("../api.js").Api} api
 * @param {string} id
 * @param {string | null} party Whose view it is; null for the operator's.
 */
export async function showTalks(view, api, id, party) {
  const frame = new Frame(view);
  const progress = new ProgressCard(party ? null : api);
  const turn = new TurnCard(api, id, party);
  const panel = party ? new MoveCard(api, id, party) : new SeatsCard(api, id);
  const strip = element("nav", { className: "rounds", ariaLabel: "Rounds" });
  const isNewReport = changeGate();
  /** @type {Desk | undefined} */
  let desk;
  /** The round that the reader has turned to. A new round takes its place. @type {number | undefined} */
  let picked;
  let drawing = Promise.resolve();
  let seen = "";

  const shown = () => picked ?? desk?.agreed ?? desk?.rounds.at(-1)?.number;

  /** @param {Desk} now */
  async function draw(now) {
    const round = shown();
    if (isNewReport([round, now.rounds.length, now.isOver, now.assessment])) {
      const html = await api.text(`runs/${id}/report`, { query: { format: "part", party, round } });
      const hasCurves = ["quota", "mediated"].includes(now.protocol);
      const hasMoreCurves = !party && round && hasCurves && now.parties - 1 > CURVES_IN_REPORT;
      frame.showReport(html, hasMoreCurves ? curvePicker(api, id, round) : null);
      frame.opening.firstElementChild?.append(...(round || now.isOver ? [] : [howItWorks(party)]));
    }

    fill(strip, ...now.rounds.map((mark) => roundButton(now, mark, mark.number === round, () => turnTo(now, mark.number))));
    turn.update(now);
    await panel.update(now, round);
  }

  /** One at a time, so that a slow answer cannot be drawn over a later one. */
  const redraw = () => (drawing = drawing.then(() => desk && draw(desk)));

  /**
   * @param {Desk} now
   * @param {number} round
   */
  function turnTo(now, round) {
    picked = round === (now.agreed ?? now.rounds.length) ? undefined : round;
    redraw().catch((error) => fill(frame.opening, problemView(error)));
  }

  frame.name("Opening the negotiation…", "");
  fill(frame.status, strip, progress.element);
  for await (const run of api.watch(id)) {
    if (run.updated !== seen && run.outcome) {
      seen = run.updated;
      const before = desk;
      desk = /** @type {Desk} */ (await api.json(`runs/${id}/desk`, { query: { party } }));
      picked = desk.rounds.length === before?.rounds.length && desk.isOver === before.isOver ? picked : undefined;
      const { meaning } = PROTOCOLS[desk.protocol];
      frame.name(
        desk.title,
        `${party ? `You speak for ${partyName(party)}` : "You are the operator, and see everything"}. ${meaning}`,
      );
      await redraw();
      if (!before) {
        fill(
          frame.side,
          turn.element,
          panel.element,
          downloads(api, id, () => ({ party, round: shown() })),
        );
      }
    }
    progress.update(run);
  }
}

/** @param {string | null} party */
function howItWorks(party) {
  const steps = party
    ? [
        "State what you need under “Your move”, or start without stating anything.",
        "Once everyone has moved, a proposal appears here, with what it gives you.",
        "Accept it, or change your position to get another. The talks end when all accept the same round.",
      ]
    : [
        "Under “Parties”, make a link for each party that a person plays, and send it to them.",
        "To play a party yourself, open its view.",
        "The first proposal comes once every person has moved, or when you ask for it.",
      ];
  return element("ol", {}, ...steps.map((step) => element("li", {}, step)));
}

/**
 * @param {Desk} desk
 * @param {import("../shapes.js").RoundMark} mark
 * @param {boolean} isShown
 * @param {() => void} onclick
 */
function roundButton(desk, { number, hasPlan, isCompromise }, isShown, onclick) {
  const isFairest = number === desk.fairest && desk.rounds.length > 1;
  const remark = [number === desk.agreed && "agreed", isCompromise && "compromise", !hasPlan && "no plan", isFairest && "fairest"]
    .filter(Boolean)
    .join(", ");
  const properties = { id: `round-${number}`, ariaCurrent: isShown ? "true" : null, onclick };
  return element("button", properties, `Round ${number}`, remark && element("small", {}, ` ${remark}`));
}
