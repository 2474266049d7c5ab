// Buttons and forms that do something on the server, and say so in place when it is refused.

import { Refusal } from "../api.js";
import { element, fill } from "../dom.js";

/** @import { Child } from "../dom.js" */

/** @param {unknown} error */
export function problemView(error) {
  const { problem, remedy, file, line, text } =
    error instanceof Refusal ? error.details : new Refusal({ problem: String(error), remedy: "" }).details;
  return element(
    "div",
    { className: "problem", role: "alert" },
    element("p", {}, element("strong", {}, problem), " ", remedy),
    file && element("p", {}, `In ${file}${line ? `, line ${line}` : ""}`),
    text && element("pre", {}, text),
  );
}

/** Runs one action at a time, and shows under its `element` why the last one failed. */
export class Actions {
  element = element("div");
  #isBusy = false;

  /**
   * @param {string} label
   * @param {() => unknown} act
   * @param {Partial<HTMLButtonElement>} [properties]
   */
  button(label, act, properties = {}) {
    const button = element("button", { type: "button", ...properties }, label);
    button.onclick = () => this.#run(button, act);
    return button;
  }

  /**
   * @param {() => unknown} act
   * @param {Child[]} children
   */
  form(act, ...children) {
    const form = element("form", {}, ...children);
    form.onsubmit = (event) => {
      event.preventDefault();
      this.#run(event.submitter ?? form, act);
    };
    return form;
  }

  /**
   * @param {HTMLElement} control
   * @param {() => unknown} act
   */
  async #run(control, act) {
    if (this.#isBusy) {
      return;
    }
    this.#isBusy = true;
    control.ariaDisabled = "true";
    fill(this.element);
    try {
      await act();
    } catch (error) {
      fill(this.element, problemView(error));
      this.element.scrollIntoView({ block: "nearest" });
    } finally {
      this.#isBusy = false;
      control.ariaDisabled = null;
    }
  }
}
