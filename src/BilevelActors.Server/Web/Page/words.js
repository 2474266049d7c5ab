// Names and numbers as the reports write them, and the page's words for protocols and policies.

import { Refusal } from "./api.js";

/** @import { Protocol } from "./shapes.js" */

/** @type {Record<Protocol, { name: string, meaning: string }>} */
export const PROTOCOLS = {
  quota: { name: "Quotas", meaning: "The leader proposes. Followers answer in their own interest, and may demand more." },
  "goal-programming": { name: "Preference bounds", meaning: "All parties narrow down one joint plan by setting limits." },
  satisficing: { name: "Reference levels", meaning: "Parties set goals and say which matters most." },
  interval: { name: "Interval plans", meaning: "One planner weighs the result against how sure the plan is to hold." },
};

/** @type {Record<string, string>} */
export const POLICIES = {
  accept: "accepts any plan",
  concede: "concedes round by round",
  match: "concedes as much as the others",
  hold: "holds firm",
};

/**
 * `plant[Kai Quan]` as `plant Kai Quan`.
 * @param {string} name
 */
export function partyName(name) {
  return split(name).join(" ").trim();
}

/**
 * `stone[Kai Quan,slabs]` as `stone (Kai Quan, slabs)`, or as `stone (slabs)` to Kai Quan itself.
 * @param {string} name
 * @param {string} [reader]
 */
export function quantityName(name, reader = "") {
  const [family, member] = split(name);
  const own = split(reader)[1];
  const rest = own && `${member},`.startsWith(`${own},`) ? member.slice(own.length + 1) : member;
  return rest ? `${family} (${rest.replace(/, ?/g, ", ")})` : family;
}

/** @param {number} value */
export function figure(value) {
  const size = Math.abs(value);
  return size < 1e-9
    ? "0"
    : value.toLocaleString("en", size >= 100 ? { maximumFractionDigits: 2 } : { maximumSignificantDigits: 5 });
}

/**
 * A typed number, or null for an empty field. A comma is taken only where it can be nothing but a thousands separator as this
 * page writes them, because a misread number would be a misstated demand.
 * @param {string} text
 * @param {string} what
 */
export function parseNumber(text, what) {
  const typed = text.trim().replace("−", "-");
  const plain = /^[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/.test(typed) ? typed.replaceAll(",", "") : typed;
  if (plain === "") {
    return null;
  }
  if (!/^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(plain) || !Number.isFinite(Number(plain))) {
    throw new Refusal({
      problem: `"${typed}" is not a number (${what}).`,
      remedy: "Write it like 24000 or 0.75, with a point for decimals.",
    });
  }
  return Number(plain);
}

/**
 * As in `a, b and 8 more`.
 * @param {string[]} items
 * @param {number} [total]
 */
export function listOf(items, total = items.length) {
  return new Intl.ListFormat("en-GB").format(total > items.length ? [...items, `${figure(total - items.length)} more`] : items);
}

/** @param {string} name */
function split(name) {
  const [, family = name, member = ""] = /^([^[]+)\[(.*)\]$/s.exec(name) ?? [];
  return [family.replace(/(?<=\p{L})_(?=\p{L}\p{L})/gu, " "), member];
}
