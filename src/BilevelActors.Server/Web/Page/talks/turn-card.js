// Whose turn it is, and what has been said since the last round. A screen reader hears each change.

import { newKey } from "../api.js";
import { card, changeGate, element, fill, note } from "../dom.js";
import { Actions } from "../parts/action.js";
import { figure, listOf, partyName } from "../words.js";

/** @import { Desk } from "../shapes.js" */

const MOST_NAMED = 4;

export class TurnCard {
  #news = element("div", { ariaLive: "polite" });
  #controls = element("div");
  #actions = new Actions();
  #hasChanged = changeGate();
  element = card("At the table", this.#news, this.#controls, this.#actions.element);

  /**
   * @param {import("../api.js").Api} api
   * @param {string} id
   * @param {string | null} party
   */
  constructor(api, id, party) {
    this.party = party;
    this.callRound = () => api.text(`runs/${id}/moves`, { body: { id: newKey(), moves: [], timing: "now" } });
  }

  /** @param {Desk} desk */
  update(desk) {
    if (!this.#hasChanged([desk.isOver, desk.rounds, desk.awaited, desk.awaitedCount, desk.moves])) {
      return;
    }

    const moves = desk.moves.map(({ party, text }) =>
      element("li", {}, `${party === this.party ? "You" : partyName(party)} ${text}.`),
    );
    const tallies = desk.rounds
      .filter((round) => round.acceptances > 0 && !desk.isOver)
      .map((round) => `${figure(round.acceptances)} of ${figure(desk.parties)} accept round ${round.number}.`);
    fill(
      this.#news,
      element("p", { className: "turn" }, this.#turn(desk)),
      moves.length > 0 && !desk.isOver && element("ul", {}, ...moves),
      tallies.length > 0 && note(tallies.join(" ")),
    );

    const isFirst = desk.rounds.length === 0;
    const label = isFirst ? "Ask for the first proposal" : "Go on without waiting";
    const canCall = !this.party && !desk.isOver && (isFirst || desk.moves.length > 0 || desk.awaitedCount === 0);
    fill(
      this.#controls,
      canCall && this.#actions.button(label, this.callRound, { id: "call-round", className: isFirst ? "primary" : "" }),
    );
  }

  /** @param {Desk} desk */
  #turn(desk) {
    const names = desk.awaited.slice(0, MOST_NAMED).map((party) => (party === this.party ? "you" : partyName(party)));
    if (desk.isOver) {
      return desk.agreed
        ? `Everyone has accepted round ${desk.agreed}. The talks are over.`
        : "The talks have ended without agreement.";
    }
    return names.length > 0
      ? `Waiting for ${listOf(names, desk.awaitedCount)}.`
      : "Nobody is awaited. A changed position brings the next round, and the talks end when all accept the same one.";
  }
}
