// The shapes of what the server sends, for the type checker. No browser loads this file.

/**
 * @typedef {"quota" | "goal-programming" | "satisficing" | "interval"} Protocol
 * @typedef {{ role: "operator" | "party", run: string | null, party: string | null }} Identity
 * @typedef {{ name: string, title: string, models: string[] }} Example
 * @typedef {{ problem: string, remedy: string, file?: string, line?: number, text?: string }} Problem
 * @typedef {{ goal: string | null, best: Figure, bound: Figure, gap: Figure }} Standing
 * @typedef {{ phase: string, done: number, total: number } & Standing} Progress
 * @typedef {number | string | null} Figure An infinite number arrives as text.
 */

/**
 * @typedef {object} Run
 * @property {string} id
 * @property {"solve" | "verify" | "pareto" | "sweep" | "negotiate"} kind
 * @property {string} model
 * @property {"queued" | "running" | "waiting" | "interrupted" | "finished" | "failed"} state
 * @property {string} created
 * @property {string} updated
 * @property {boolean} isActive
 * @property {string | null} outcome
 * @property {Progress | null} progress
 * @property {Problem | null} failure
 */

/**
 * @typedef {object} Outline
 * @property {string} title
 * @property {string} leader
 * @property {number} followers
 * @property {string[]} objectives
 * @property {boolean} hasIntervals
 * @property {Protocol[]} protocols
 */

/**
 * @typedef {object} Position
 * @property {{ name: string, low: number | null, high: number | null }[]} bounds
 * @property {{ variable: string, value: number | null }[]} propose
 * @property {{ objective: string, target: number | null, tolerance: number | null }[]} goals
 * @property {string | null} main
 * @property {{ parameter: string, values: number[] } | null} vary
 * @property {string | null} choose
 * @property {number | null} accept
 * @property {boolean} leave
 */

/**
 * @typedef {object} Form
 * @property {string} party
 * @property {Protocol} protocol
 * @property {{ name: string, sense: "minimize" | "maximize" }[]} objectives
 * @property {{ name: string }[]} variables
 * @property {string[]} parameters
 * @property {string[]} items
 */

/**
 * @typedef {{ kind: string, deadline: number, reservation: { value: number, isShare: boolean } | null }} Policy
 * @typedef {{ party: string, isAwaited: boolean, hasMoved: boolean, accepts: number | null, policy: Policy | null }} Seat
 * @typedef {{ number: number, hasPlan: boolean, acceptances: number }} RoundMark
 */

/**
 * @typedef {object} OwnPlace
 * @property {Form} form
 * @property {Position} position
 * @property {Policy | null} policy
 * @property {{ name: string, value: number, high: number | null }[]} values
 * @property {{ objective: string, best: number | null, worst: number | null }[]} ranges
 * @property {{ name: string, kind: "at-least" | "at-most" | "exactly", limit: number }[]} eased
 */

/**
 * @typedef {object} Desk
 * @property {string} title
 * @property {Protocol} protocol
 * @property {number} parties
 * @property {boolean} isOver
 * @property {number | null} agreed
 * @property {number | null} recommended
 * @property {RoundMark[]} rounds
 * @property {string[]} awaited
 * @property {number} awaitedCount
 * @property {{ party: string, text: string }[]} moves
 * @property {OwnPlace | null} own
 */

export {};
