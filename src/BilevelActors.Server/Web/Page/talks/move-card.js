// What a party can do: accept a round, try or send a changed position, pass, hand over to a policy, or leave.

import { Refusal } from "../api.js";
import { card, changeGate, element, fill, note } from "../dom.js";
import { Actions } from "../parts/action.js";
import { figure, policyName, quantityName } from "../words.js";
import { Draft } from "./draft.js";
import { PositionFields } from "./position-fields.js";
import { openSeatDialog } from "./seat-dialog.js";
import { Trial } from "./trial.js";

/** @import { Demand, Desk, OwnPlace, Position } from "../shapes.js" */

const LIMITS = /** @type {const} */ ({ "at-least": "low", "at-most": "high", exactly: "fixed" });

export class MoveCard {
  #answer = element("div", { className: "answer" });
  #position = element("div");
  #seat = element("div", { className: "row" });
  #actions = new Actions();
  #isNewAnswer = changeGate();
  #isNewPosition = changeGate();
  #isNewSeat = changeGate();
  #isNewTable = changeGate();
  #trial;
  #drawForm = () => {};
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
    this.#trial = new Trial(api, id, (demand) => this.#use(demand));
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
    if (this.#isNewTable([desk.statements, desk.rounds.length])) {
      this.#trial.clear();
    }
    if (this.#isNewPosition([terms, desk.rounds.length, own.policy, own.ranges])) {
      const draft = (this.#draft = new Draft(this.id, own, () => this.#trial.clear()));
      this.#drawForm = () => fill(this.#position, !own.policy && this.#form(own, draft, desk.rounds.length === 0));
      this.#drawForm();
    }
    if (this.#isNewAnswer([shown, accept, terms, desk.rounds.length, own.policy, isAwaited])) {
      const played = own.policy && element("p", {}, `Your seat is played by ${policyName(own.policy)}.`);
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

  /** @param {Demand} demand */
  #use({ name, kind, limit }) {
    this.#draft?.set(LIMITS[kind], name, String(limit));
    this.#drawForm();
    document.getElementById(`${LIMITS[kind]}-${encodeURIComponent(name)}`)?.focus();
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
    const button = (/** @type {string} */ label, /** @type {Partial<Position>} */ position, id = "pass", className = "") =>
      this.#actions.button(label, () => this.#send(position), { id, className });
    const offer = (/** @type {number} */ number, /** @type {string} */ id, className = "") => {
      const plan = `${desk.rounds[number - 1].isCompromise ? "the compromise of " : ""}round ${number}`;
      return number === own.position.accept
        ? [element("p", { className: "verdict good" }, `You accept ${plan}`), button("Withdraw acceptance", { accept: 0 }, id)]
        : [button(`Accept ${plan}`, { accept: number }, id, className)];
    };
    const round = desk.rounds.find((mark) => mark.number === shown);
    const stillAsked = own.eased.filter(({ name, kind, limit }) => this.#draft?.get(LIMITS[kind], name) !== String(limit));
    const easings = (shown === desk.rounds.length ? stillAsked : []).map(({ name, kind, limit }) => {
      const ease = () => {
        this.#draft?.set(LIMITS[kind], name, String(limit));
        return this.#counter();
      };
      return this.#actions.button(
        `Give way: ${quantityName(name, this.party)} ${kind.replace("-", " ")} ${figure(limit)}`,
        ease,
        { className: round?.hasPlan ? "" : "primary" },
      );
    });
    return [
      ...(round?.hasPlan ? offer(round.number, "accept", "primary") : []),
      ...easings,
      ...(round?.fallback ? offer(round.fallback, "fall-back") : []),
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
      element(
        "div",
        { className: "row" },
        element("button", { id: "counter" }, "Send my position"),
        this.#trial.button(own, draft),
      ),
      this.#trial.element,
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
