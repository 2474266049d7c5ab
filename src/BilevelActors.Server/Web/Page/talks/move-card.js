// What a party can do: accept a round, counter with a changed position, pass, hand over to a policy, or leave.

import { Refusal } from "../api.js";
import { card, changeGate, element, fill, note } from "../dom.js";
import { Actions } from "../parts/action.js";
import { POLICIES, figure, quantityName } from "../words.js";
import { Draft } from "./draft.js";
import { PositionFields } from "./position-fields.js";
import { openSeatDialog } from "./seat-dialog.js";

/** @import { Desk, OwnPlace, Position } from "../shapes.js" */

const LIMITS = /** @type {const} */ ({ "at-least": "low", "at-most": "high", exactly: "fixed" });

export class MoveCard {
  #answer = element("div", { className: "answer" });
  #position = element("div");
  #seat = element("div", { className: "row" });
  #actions = new Actions();
  #isNewAnswer = changeGate();
  #isNewPosition = changeGate();
  #isNewSeat = changeGate();
  /** @type {Draft | undefined} */
  #draft;
  #accepted = false;
  element = card("Your move", this.#answer, this.#position, this.#actions.element, this.#seat);

  /**
   * @param {import("../api.js").Api} api
   * @param {string} id
   * @param {string} party
   */
  constructor(api, id, party) {
    this.api = api;
    this.id = id;
    this.party = party;
  }

  /**
   * @param {Desk} desk
   * @param {number | undefined} shown The round that the page shows.
   */
  update(desk, shown) {
    const own = /** @type {OwnPlace} */ (desk.own);
    const { accept, ...terms } = own.position;
    const isAwaited = desk.awaited.includes(this.party);
    this.element.hidden = desk.isOver;
    this.#accepted = accept !== null;
    if (this.#isNewPosition([terms, desk.rounds.length, own.policy])) {
      this.#draft = new Draft(this.id, own);
      fill(this.#position, !own.policy && this.#form(own, this.#draft, desk.rounds.length === 0));
    }
    if (this.#isNewAnswer([shown, accept, terms, desk.rounds.length, own.policy, isAwaited])) {
      const played = own.policy && element("p", {}, `Your seat is played by a policy that ${POLICIES[own.policy.kind]}.`);
      fill(this.#answer, ...(played ? [played] : this.#answers(desk, own, shown, isAwaited)));
    }
    if (this.#isNewSeat(own.policy)) {
      const leave = () =>
        confirm("Leave the talks? That ends them for everyone, without agreement.") && this.#send({ leave: true });
      const reseat = () => openSeatDialog(this.api, this.id, this.party, own.policy);
      fill(
        this.#seat,
        this.#actions.button(own.policy ? "Change who plays" : "Let a policy play", reseat, { id: "reseat", className: "quiet" }),
        !own.policy && this.#actions.button("Leave the talks", leave, { className: "quiet" }),
      );
    }
  }

  /** @param {Partial<Position>} position */
  #send(position) {
    return this.api.text(`runs/${this.id}/position`, { query: { party: this.party }, body: position });
  }

  /**
   * @param {Desk} desk
   * @param {OwnPlace} own
   * @param {number | undefined} shown
   * @param {boolean} isAwaited
   */
  #answers(desk, own, shown, isAwaited) {
    const button = (/** @type {string} */ label, /** @type {Partial<Position>} */ position, className = "") =>
      this.#actions.button(label, () => this.#send(position), { id: position.accept == null ? "pass" : "accept", className });
    const round = desk.rounds.find((mark) => mark.number === shown);
    const isAccepted = round?.number === own.position.accept;
    const stillAsked = own.eased.filter(({ name, kind, limit }) => this.#draft?.get(LIMITS[kind], name) !== String(limit));
    const easings = (shown === desk.rounds.length ? stillAsked : []).map(({ name, kind, limit }) => {
      const ease = () => {
        this.#draft?.set(LIMITS[kind], name, String(limit));
        return this.#counter();
      };
      return this.#actions.button(
        `Give way: ${quantityName(name, this.party)} ${kind.replace("-", " ")} ${figure(limit)}`,
        ease,
        { className: "primary" },
      );
    });
    return [
      isAccepted && element("p", { className: "verdict good" }, `You accept round ${shown}`),
      round?.hasPlan &&
        (isAccepted
          ? button("Withdraw acceptance", { accept: 0 })
          : button(`Accept round ${shown}`, { accept: shown }, "primary")),
      ...easings,
      isAwaited && (!round || desk.parties > 1) && button(round ? "Keep my position" : "Start without stating anything", {}),
    ];
  }

  /**
   * @param {OwnPlace} own
   * @param {Draft} draft
   * @param {boolean} isOpening
   */
  #form(own, draft, isOpening) {
    return this.#actions.form(
      () => this.#counter(),
      element("h3", {}, isOpening ? "Or open with a position" : "Or change your position"),
      ...new PositionFields(own, draft).groups(),
      element("button", { id: "counter" }, "Send my position"),
      note("What you state stands until you change it. Empty a field to withdraw it."),
    );
  }

  async #counter() {
    const draft = this.#draft;
    if (!draft?.isChanged) {
      throw new Refusal({ problem: "Your position is as it was.", remedy: "Change a field first." });
    }

    // One who counters no longer accepts, or the others could close the talks on the round that it has just objected to.
    await this.#send({ ...draft.changes(), accept: this.#accepted ? 0 : null });
    draft.sent();
    this.#draft?.sent();
  }
}
