// Calls the server. A call that gets no answer is repeated until it does, and counts once however often it is sent.

/** @import { Problem, Run } from "./shapes.js" */

const WORTH_RETRYING = [502, 503, 504];
const TOO_MANY_REQUESTS = 429;
const LONGEST_PAUSE_MS = 3000;
const WATCH_SECONDS = 20;

/** Something that the server or a form would not take. */
export class Refusal extends Error {
  /**
   * @param {Problem} details
   * @param {number} [status]
   */
  constructor(details, status = 0) {
    super(details.problem);
    this.details = details;
    this.status = status;
  }
}

/** @typedef {{ method?: string, query?: Record<string, string | number | null | undefined>, body?: object }} Request */

export class Api {
  /**
   * @param {string} token Travels in a header and never in an address, so that no log holds it.
   * @param {AbortSignal} signal Fires when the view that makes these calls is left.
   */
  constructor(token, signal) {
    this.token = token;
    this.signal = signal;
  }

  /**
   * @template T
   * @param {string} path
   * @param {Request} [request]
   * @returns {Promise<T>}
   */
  async json(path, request) {
    return JSON.parse(await this.text(path, request));
  }

  /**
   * @param {string} path
   * @param {Request} [request]
   */
  async text(path, request) {
    return (await this.file(path, request)).text();
  }

  /**
   * @param {string} path
   * @param {Request} [request]
   */
  async file(path, { method, query = {}, body } = {}) {
    const given = Object.entries(query).flatMap(([name, value]) => (value == null ? [] : [[name, String(value)]]));
    const address = `api/${path}${given.length > 0 ? "?" : ""}${new URLSearchParams(given)}`;
    const isForm = body instanceof FormData;
    const headers = new Headers(this.token ? { Authorization: `Bearer ${this.token}` } : {});
    if (body) {
      headers.set("Idempotency-Key", newKey());
    }
    if (body && !isForm) {
      headers.set("Content-Type", "application/json");
    }

    const sent = {
      method: method ?? (body ? "POST" : "GET"),
      headers,
      body: isForm ? body : JSON.stringify(body),
      signal: this.signal,
    };
    for (let pause = 250; ; pause = Math.min(pause * 2, LONGEST_PAUSE_MS)) {
      const answer = await attempt(address, sent);
      this.signal.throwIfAborted();
      const isDown = !answer || WORTH_RETRYING.includes(answer.status);
      /** @type {HTMLElement} */ (document.getElementById("connection")).hidden = !isDown || pause < 1000;
      if (!isDown && answer.status < 400) {
        return answer.content;
      }
      if (!isDown && answer.status !== TOO_MANY_REQUESTS) {
        throw new Refusal(await problemIn(answer.content, answer.status), answer.status);
      }
      await new Promise((resume) => setTimeout(resume, pause));
    }
  }

  /**
   * A run's state now, then after each change, and a few times a second while it is being worked on.
   * @param {string} id
   */
  async *watch(id) {
    /** @type {Run} */
    let run = await this.json(`runs/${id}`);
    for (;;) {
      yield run;
      run = await this.json(`runs/${id}`, { query: { wait: WATCH_SECONDS, seen: run.updated } });
    }
  }
}

/** Not randomUUID, which a page served over plain HTTP does not have. */
export function newKey() {
  return crypto.getRandomValues(new Uint32Array(4)).join("-");
}

/**
 * @param {string} address
 * @param {RequestInit} request
 */
async function attempt(address, request) {
  try {
    const response = await fetch(address, request);
    return { status: response.status, content: await response.blob() };
  } catch {
    return null;
  }
}

/**
 * @param {Blob} content
 * @param {number} status
 * @returns {Promise<Problem>}
 */
async function problemIn(content, status) {
  return content.type.includes("problem+json")
    ? JSON.parse(await content.text())
    : { problem: `The server answered with status ${status}.`, remedy: "Try again, or tell the operator." };
}
