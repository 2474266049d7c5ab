// The operator's list of parties: who plays each, and the link that lets a person in.

import { card, changeGate, element, fill, note } from "../dom.js";
import { recall, remember } from "../memory.js";
import { Actions, problemView } from "../parts/action.js";
import { figure, partyName, policyName } from "../words.js";
import { openSeatDialog } from "./seat-dialog.js";

/** @import { Desk, Seat } from "../shapes.js" */

const PAGE_SEATS = 12;

export class SeatsCard {
  #actions = new Actions();
  #search = element("input", { type: "search", placeholder: "Search", ariaLabel: "Search the parties" });
  #list = element("ul", { className: "items seats" });
  #pager = element("div", { className: "pager" });
  #hasChanged = changeGate();
  #offset = 0;
  #asked = 0;
  #isOver = false;

  /**
   * @param {import("../api.js").Api} api
   * @param {string} id
   */
  constructor(api, id) {
    this.api = api;
    this.id = id;
    this.#search.oninput = () => this.#turnTo(0).catch((error) => fill(this.#actions.element, problemView(error)));
    const warning = "This server has no token, so links work only on this computer, and anyone who uses it can see everything.";
    const help = note("A link lets one person see and speak for that party alone. ", !api.token && warning);
    this.element = card("Parties", help, this.#search, this.#actions.element, this.#list, this.#pager);
  }

  /** @param {Desk} desk */
  update(desk) {
    this.#isOver = desk.isOver;
    this.#search.hidden = desk.parties <= PAGE_SEATS;
    return this.#turnTo(this.#offset);
  }

  /**
   * The server keeps no token that it could show again, so this tab keeps the links that it has made.
   * @returns {[string, string][]}
   */
  get #links() {
    return recall(`links ${this.id}`, []);
  }

  /** @param {number} offset */
  async #turnTo(offset) {
    const asked = ++this.#asked;
    // The server knows plant[Kai Quan], where this page shows plant Kai Quan.
    const find = (/** @type {string} */ search) =>
      /** @type {Promise<{ total: number, parties: Seat[] }>} */ (
        this.api.json(`runs/${this.id}/parties`, { query: { search, offset, limit: PAGE_SEATS } })
      );
    const typed = this.#search.value.trim();
    const found = await find(typed);
    const { total, parties } = found.total === 0 && typed.includes(" ") ? await find(typed.replace(" ", "[")) : found;
    const links = new Map(this.#links);
    if (asked !== this.#asked || !this.#hasChanged([offset, total, parties, [...links], this.#isOver])) {
      return;
    }

    this.#offset = offset;
    const step = (/** @type {string} */ label, /** @type {number} */ to) =>
      to >= 0 && to < total && this.#actions.button(label, () => this.#turnTo(to), { id: `seats-${label}` });
    const place =
      total === 0
        ? "No party matches the search."
        : `${figure(offset + 1)} to ${figure(offset + parties.length)} of ${figure(total)}`;
    fill(this.#list, ...parties.map((seat, at) => this.#item(seat, `seat-${at}`, links.get(seat.party))));
    fill(
      this.#pager,
      (total === 0 || total > PAGE_SEATS) && note(place),
      step("Previous", offset - PAGE_SEATS),
      step("Next", offset + PAGE_SEATS),
    );
  }

  /**
   * @param {Seat} seat
   * @param {string} key
   * @param {string | undefined} link
   */
  #item(seat, key, link) {
    const name = partyName(seat.party);
    const player = seat.policy ? policyName(seat.policy) : "a person";
    const stance = seat.accepts
      ? `accepts round ${seat.accepts}`
      : seat.policy || this.#isOver
        ? ""
        : seat.hasMoved
          ? "has moved"
          : "has not moved";
    const button = (/** @type {string} */ label, /** @type {string} */ part, /** @type {() => unknown} */ act) =>
      this.#actions.button(label, act, { id: `${key}-${part}`, className: "quiet", ariaLabel: `${label}: ${name}` });
    const address = element("input", { id: `${key}-address`, readOnly: true, value: link ?? "", ariaLabel: `Link for ${name}` });
    address.onfocus = () => address.select();
    const copy = button("Copy", "copy", async () => {
      address.focus();
      await navigator.clipboard?.writeText(address.value);
      copy.textContent = navigator.clipboard ? "Copied" : "Press Ctrl+C";
    });
    return element(
      "li",
      {},
      element("span", {}, element("strong", {}, name), element("small", {}, [player, stance].filter(Boolean).join(", "))),
      element(
        "div",
        { className: "row" },
        button(link ? "Replace link" : "Make link", "link", () => this.#makeLink(seat)),
        !this.#isOver && button("Change player", "player", () => openSeatDialog(this.api, this.id, seat.party, seat.policy)),
        element(
          "a",
          { href: `#/runs/${this.id}/as/${encodeURIComponent(seat.party)}`, ariaLabel: `Its view: ${name}` },
          "Its view",
        ),
      ),
      link && element("div", { className: "row link" }, address, copy),
    );
  }

  /**
   * Whoever gets a link is meant to play, so the seat goes to a person, who is not bound by the policy's acceptance.
   * @param {Seat} seat
   */
  async #makeLink({ party, policy, accepts }) {
    if (policy && !this.#isOver) {
      await this.api.text(`runs/${this.id}/seat`, { method: "PUT", body: { party, isAwaited: true } });
      if (accepts) {
        await this.api.text(`runs/${this.id}/accept`, { query: { party }, body: { round: 0 } });
      }
    }

    /** @type {{ token: string }[]} */
    const [{ token }] = await this.api.json(`runs/${this.id}/tokens`, { body: { parties: [party] } });
    remember(`links ${this.id}`, [...new Map(this.#links).set(party, `${location.origin}${location.pathname}#party=${token}`)]);
    await this.#turnTo(this.#offset);
  }
}
