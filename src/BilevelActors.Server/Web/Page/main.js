// Finds out who is looking, and shows the view that the address asks for.

import { Api, Refusal } from "./api.js";
import { element, fill } from "./dom.js";
import { recall, remember } from "./memory.js";
import { problemView } from "./parts/action.js";
import { showHome } from "./views/home.js";
import { showJob } from "./views/job.js";
import { showLostLink, showSignIn } from "./views/sign-in.js";
import { showTalks } from "./views/talks.js";

/** @import { Identity, Run } from "./shapes.js" */

const view = /** @type {HTMLElement} */ (document.getElementById("view"));
const places = /** @type {HTMLElement} */ (document.getElementById("places"));
let leaving = new AbortController();

async function open() {
  leaving.abort();
  const { signal } = (leaving = new AbortController());

  // A link's token is in the fragment, which browsers never send.
  // It leaves the address bar so that a shared screen does not show it.
  if (location.hash.startsWith("#party=")) {
    remember("party token", location.hash.slice("#party=".length).replace(/[^!-~]/g, ""));
    history.replaceState(null, "", "#/party");
  }

  const isParty = location.hash === "#/party";
  const api = new Api(isParty ? recall("party token", "") || "none" : recall("operator token", ""), signal);
  fill(places);
  fill(view, element("p", { className: "note" }, "Loading…"));
  try {
    await show(api);
  } catch (error) {
    if (signal.aborted) {
      return;
    }
    if (!(error instanceof Refusal && error.status === 401)) {
      fill(view, element("h1", {}, "This page cannot be shown"), problemView(error));
    } else if (isParty) {
      showLostLink(view);
    } else {
      showSignIn(view, api.token !== "", open);
    }
  }
}

/** @param {Api} api */
async function show(api) {
  /** @type {Identity} */
  const me = await api.json("me");
  if (me.run && me.party) {
    return showTalks(view, api, me.run, me.party);
  }

  const [, id, party] = /^#\/runs\/([\w-]+)(?:\/as\/(.+))?$/.exec(location.hash) ?? [];
  if (!id) {
    return showHome(view, api);
  }

  fill(places, party && element("a", { href: `#/runs/${id}` }, "Operator's view"), element("a", { href: "#/" }, "All runs"));
  /** @type {Run} */
  const run = await api.json(`runs/${id}`);
  return run.kind === "negotiate" ? showTalks(view, api, id, party ? decodeURIComponent(party) : null) : showJob(view, api, id);
}

addEventListener("hashchange", () => {
  Object.assign(view, { tabIndex: -1 }).focus();
  scrollTo(0, 0);
  open();
});
open();
