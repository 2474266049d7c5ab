// The shapes of what the server sends, for the type checker. No browser loads this file.

/**
 * @typedef {"quota" | "mediated" | "goal-programming" | "satisficing" | "interval"} Protocol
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
 * @property {{ objective: string, weight: number | null }[]} weights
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
 * @typedef {{ value: number, isShare: boolean }} Aspiration
 * @typedef {{ kind: string, name?: string | null, deadline: number, reservation: Aspiration | null }} Policy
 * @typedef {{ party: string, isAwaited: boolean, hasMoved: boolean, accepts: number | null, policy: Policy | null }} Seat
 * @typedef {{ number: number, hasPlan: boolean, isCompromise: boolean, fallback: number | null, acceptances: number }} RoundMark
 * @typedef {{ name: string, value: number, high: number | null }} PlanValue
 * @typedef {{ name: string, kind: "at-least" | "at-most" | "exactly", limit: number }} Demand
 * @typedef {{ status: string, plan: { objectives: PlanValue[] } | null, notes: string[] }} Result
 * @typedef {{ result: Result, shortfall: number, demands: { demand: Demand, value: number, shortfall: number }[] }} Compromise
 */

/**
 * @typedef {object} PositionTrial
 * @property {string} party
 * @property {{ result: Result, compromise: Compromise | null, conflict: unknown[] }} round
 * @property {{ name: string, kind: Demand["kind"], limit: number | null, isProved: boolean }[]} limits
 */

/**
 * @typedef {object} OwnPlace
 * @property {Form} form
 * @property {Position} position
 * @property {Policy | null} policy
 * @property {PlanValue[]} values
 * @property {{ objective: string, best: number | null, worst: number | null, isEstimated: boolean }[]} ranges
 * @property {Demand[]} eased
 */

/**
 * @typedef {object} Desk
 * @property {string} title
 * @property {Protocol} protocol
 * @property {number} parties
 * @property {boolean} isOver
 * @property {number | null} agreed
 * @property {number | null} recommended
 * @property {number | null} fairest
 * @property {object | null} assessment
 * @property {RoundMark[]} rounds
 * @property {string[]} awaited
 * @property {number} awaitedCount
 * @property {{ party: string, text: string }[]} moves
 * @property {number} statements
 * @property {OwnPlace | null} own
 */

export {};
