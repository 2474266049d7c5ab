// The layout of a run: its opening, then a side column for what can be done, then the rest of its report.

import { element, fill } from "../dom.js";
import { enableTables } from "../tables.js";

/** @typedef {{ createPolicy(name: string, rules: Markup): Markup }} PolicyFactory */
/** @typedef {{ createHTML(html: string): string }} Markup */

const rules = { createHTML: (/** @type {string} */ html) => html };
const markup = /** @type {{ trustedTypes?: PolicyFactory }} */ (globalThis).trustedTypes?.createPolicy("report", rules) ?? rules;

/**
 * The one place where text becomes markup. It takes only what the server's report writer has made, which escapes every name.
 * @param {string} html
 */
export function reportPart(html) {
  const template = element("template");
  template.innerHTML = markup.createHTML(html);
  const part = document.importNode(template.content, true);
  enableTables(part);
  return [...part.children];
}

export class Frame {
  status = element("div");
  opening = element("div");
  side = element("div", { className: "side" });
  rest = element("div", { className: "rest" });
  #title = element("h1");
  #about = element("p", { className: "about" });

  /** @param {HTMLElement} view */
  constructor(view) {
    const lead = element("div", { className: "lead" }, this.status, this.opening);
    fill(view, this.#title, this.#about, element("div", { className: "columns" }, lead, this.side, this.rest));
  }

  /**
   * @param {string} title
   * @param {string} about
   */
  name(title, about) {
    document.title = this.#title.textContent = title;
    this.#about.textContent = about;
  }

  /**
   * Shows a report, keeping open the folded sections that the reader had opened.
   * @param {string} html
   * @param {HTMLElement | null} [extra] A card to put before the folded sections.
   */
  showReport(html, extra) {
    const headingOf = (/** @type {Element} */ section) => section.querySelector("h2")?.textContent;
    const opened = [...this.rest.querySelectorAll("details[open]")].map(headingOf);
    const [opening, ...sections] = reportPart(html);
    const folded = sections.filter((section) => section instanceof HTMLDetailsElement);
    folded.forEach((section) => (section.open = opened.includes(headingOf(section))));
    fill(this.opening, opening);
    fill(this.rest, ...sections.filter((section) => !(section instanceof HTMLDetailsElement)), extra, ...folded);
  }
}
