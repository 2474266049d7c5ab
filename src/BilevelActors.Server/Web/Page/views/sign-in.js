// What is shown to someone the server does not know.

import { Refusal } from "../api.js";
import { element, field, fill, note } from "../dom.js";
import { remember } from "../memory.js";
import { Actions, problemView } from "../parts/action.js";

/**
 * @param {HTMLElement} view
 * @param {boolean} wasRefused Whether a token was tried.
 * @param {() => void} retry
 */
export function showSignIn(view, wasRefused, retry) {
  const token = element("input", {
    type: "password",
    required: true,
    autocomplete: "current-password",
    pattern: "\\s*[!-~]+\\s*",
  });
  const signIn = () => {
    remember("operator token", token.value.trim());
    retry();
  };
  const form = new Actions().form(
    signIn,
    field("Operator's token", token),
    element("button", { className: "primary" }, "Sign in"),
  );
  const refusal = new Refusal({
    problem: "That is not this server's token.",
    remedy: "It is the value of BILEVEL_TOKEN where the server runs.",
  });
  const help = note("If you take part in a negotiation, open the link that the operator sent you instead.");
  fill(
    view,
    element("section", { className: "card slim" }, element("h1", {}, "Sign in"), form, wasRefused && problemView(refusal), help),
  );
  token.focus();
}

/** @param {HTMLElement} view */
export function showLostLink(view) {
  const text =
    "Open the whole link that the operator sent you. If that is what you did, it has been replaced, so ask for a new one.";
  fill(
    view,
    element(
      "section",
      { className: "card slim" },
      element("h1", {}, "This link does not open a negotiation"),
      element("p", {}, text),
    ),
  );
}
