// Builds elements. A string given as a child is always text, never markup.

/** @typedef {Node | string | null | undefined | false} Child */

/** The letters that a dropdown has room for on a phone. */
const LONGEST_CHOICE = 29;

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} [properties]
 * @param {Child[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function element(tag, properties = {}, ...children) {
  const made = document.createElement(tag);
  Object.assign(made, properties);
  made.append(...present(children));
  return made;
}

/**
 * Replaces an element's children. A focus among them stays on the control with the same id, or else on the element.
 * @param {HTMLElement} parent
 * @param {Child[]} children
 */
export function fill(parent, ...children) {
  const focused = parent.contains(document.activeElement) ? document.activeElement : null;
  parent.replaceChildren(...present(children));
  if (focused && focused !== document.activeElement) {
    const again = parent.contains(focused) ? /** @type {HTMLElement} */ (focused) : document.getElementById(focused.id);
    (again ?? Object.assign(parent, { tabIndex: -1 })).focus({ preventScroll: true });
  }
}

/**
 * @param {string} heading
 * @param {Child[]} children
 */
export function card(heading, ...children) {
  return element("section", { className: "card", ariaLabel: heading }, element("h2", {}, heading), ...children);
}

/** @param {Child[]} children */
export function note(...children) {
  return element("p", { className: "note" }, ...children);
}

/**
 * A control under its label. A dropdown cannot wrap, so a choice that may be too long for it is also written out below.
 * @param {string} label
 * @param {HTMLElement} control
 */
export function field(label, control) {
  const whole = element("small", { ariaHidden: "true" });
  if (control instanceof HTMLSelectElement) {
    const writeOut = () => {
      const text = control.selectedOptions[0]?.text ?? "";
      whole.textContent = text.length > LONGEST_CHOICE ? text : "";
    };
    control.addEventListener("change", writeOut);
    writeOut();
  }
  return element("label", { className: "field" }, element("span", {}, label), control, whole);
}

/**
 * @param {[value: string, text: string][]} options
 * @param {Partial<HTMLSelectElement>} [properties]
 */
export function dropdown(options, properties = {}) {
  const select = element("select", {}, ...options.map(([value, text]) => element("option", { value }, text)));
  Object.assign(select, properties);
  return select;
}

/**
 * A gate for redrawing: it opens only when what is drawn has changed, so that nobody's typing or reading is disturbed.
 * @returns {(drawn: unknown) => boolean}
 */
export function changeGate() {
  let last = "";
  return (drawn) => last !== (last = JSON.stringify(drawn));
}

/** @param {Child[]} children */
function present(children) {
  return /** @type {(Node | string)[]} */ (children.filter(Boolean));
}
