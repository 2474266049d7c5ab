// Gives a seat to a person or to a policy.

import { dropdown, element, field, note } from "../dom.js";
import { Actions } from "../parts/action.js";
import { POLICIES, POLICY_CHOICES, parseNumber, partyName } from "../words.js";

/** @import { Policy } from "../shapes.js" */

const USUAL_DEADLINE = 10;

/**
 * @param {import("../api.js").Api} api
 * @param {string} id
 * @param {string} party
 * @param {Policy | null} policy The policy that has the seat now.
 */
export function openSeatDialog(api, id, party, policy) {
  const actions = new Actions();
  const players = [...POLICY_CHOICES];
  if (policy && !(policy.kind in POLICIES)) {
    players.push([policy.kind, `Policy: ${policy.name}`]);
  }
  const player = dropdown([["", "A person"], ...players], { value: policy?.kind ?? "" });
  const worst = policy?.reservation;
  const reservation = element("input", {
    value: !worst ? "" : worst.isShare ? `${+(worst.value * 100).toFixed(6)}%` : String(worst.value),
  });
  const deadline = element("input", {
    type: "number",
    min: "1",
    required: true,
    value: String(policy?.deadline ?? USUAL_DEADLINE),
  });
  const terms = element(
    "div",
    {},
    field("The worst outcome it will accept", reservation),
    note(
      "A value of the party's first objective, or a share such as 40% of the way from its worst to its best. ",
      "Left empty, it is drawn at random. No other party sees it.",
    ),
    field("The round after which it leaves", deadline),
  );
  (player.onchange = () => (terms.hidden = ["", "accept"].includes(player.value)))();

  function chosenPolicy() {
    const value = parseNumber(reservation.value.replace(/%\s*$/, ""), "the worst outcome");
    const isShare = reservation.value.trim().endsWith("%");
    const limits = {
      deadline: deadline.valueAsNumber,
      reservation: value === null ? null : { value: isShare ? value / 100 : value, isShare },
    };
    return { ...policy, kind: player.value, name: player.value in POLICIES ? undefined : policy?.name, ...limits };
  }

  async function save() {
    const seat = player.value
      ? { party, policy: terms.hidden ? { kind: player.value } : chosenPolicy() }
      : { party, isAwaited: true };
    await api.text(`runs/${id}/seat`, { method: "PUT", body: seat });
    dialog.close();
  }

  const heading = `Who plays ${partyName(party)}?`;
  const cancel = element("button", { type: "button" }, "Cancel");
  cancel.onclick = () => dialog.close();
  const buttons = element("div", { className: "row" }, element("button", { className: "primary" }, "Save"), cancel);
  const dialog = element(
    "dialog",
    { className: "card", ariaLabel: heading },
    element("h2", {}, heading),
    actions.form(save, field("Player", player), terms, buttons),
    actions.element,
  );
  dialog.onclose = () => dialog.remove();
  api.signal.addEventListener("abort", () => dialog.close());
  document.body.append(dialog);
  dialog.showModal();
}
