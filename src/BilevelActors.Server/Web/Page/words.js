// Names and numbers as the reports write them, and the page's words for protocols and policies.

import { Refusal } from "./api.js";

/** @import { PlanValue, Policy, Protocol } from "./shapes.js" */

/** In the order in which they are offered. @type {Record<Protocol, { name: string, meaning: string }>} */
export const PROTOCOLS = {
  quota: { name: "Quotas", meaning: "The leader proposes. Followers answer in their own interest, and may demand more." },
  mediated: { name: "Mediated", meaning: "A rule of fair division picks the plan. Each party may state a walk-away value." },
  "goal-programming": { name: "Preference bounds", meaning: "All parties narrow down one joint plan by setting limits." },
  satisficing: { name: "Reference levels", meaning: "Parties set goals and say which matters most." },
  interval: { name: "Interval plans", meaning: "One planner weighs the result against how sure the plan is to hold." },
};

/** The methods that a protocol is offered with, its default first. @type {Partial<Record<Protocol, [string, string][]>>} */
export const PROTOCOL_METHODS = {
  mediated: [
    ["nash", "Nash: product of the gains"],
    ["kalai-smorodinsky", "Kalai-Smorodinsky: least gain"],
    ["utilitarian", "Utilitarian: sum of the gains"],
  ],
  satisficing: [
    ["reference-levels", "Favour the main goal"],
    ["weighted-sum", "Weighted sum"],
  ],
};

/** @type {Record<string, string>} */
export const POLICIES = {
  accept: "accepts any plan",
  concede: "concedes round by round",
  match: "concedes as much as the others",
  hold: "holds firm",
};

/** The same policies as the choices of a dropdown. @type {[string, string][]} */
export const POLICY_CHOICES = [
  ["accept", "Policy: accept any plan"],
  ["concede", "Policy: concede each round"],
  ["match", "Policy: match the others"],
  ["hold", "Policy: hold firm"],
];

/**
 * As in `a policy that holds firm`.
 * @param {Policy} policy
 */
export function policyName({ kind, name }) {
  return kind in POLICIES ? `a policy that ${POLICIES[kind]}` : `the custom policy “${name}”`;
}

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
 * A value, or the two ends of an interval.
 * @param {PlanValue} value
 */
export function spanOf({ value, high }) {
  return high === null || figure(high) === figure(value) ? figure(value) : `${figure(value)} to ${figure(high)}`;
}

/** @param {number} share */
export function percent(share) {
  return share > 1e-6 && share <= 5e-4 ? "<0.1%" : share.toLocaleString("en", { style: "percent", maximumFractionDigits: 1 });
}

/**
 * A limit rounded to what `figure` shows of it, and to the side on which it still holds.
 * @param {number} limit
 * @param {boolean} down
 */
export function roundedLimit(limit, down) {
  const size = Math.abs(limit);
  const scale = size < 1e-9 ? 1 : 10 ** Math.max(2, 4 - Math.floor(Math.log10(size)));
  const steps = Number((limit * scale).toFixed(6));
  return (down ? Math.floor(steps) : Math.ceil(steps)) / scale + 0;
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
