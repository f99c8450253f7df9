// The address bar, Back and Forward, and undoing a step.

import { all, onClick, one, withLanguage, worded } from "./dom.js";
import { writeLink } from "./link.js";
import { dismiss, notify } from "./notices.js";
import { choose, follow, inTurn, readLink, selection } from "./state.js";

// Browsers refuse a page that rewrites its address more than about three times a second for long. Each rewrite also
// takes the processor from the solver, so a slider's position is written afterwards.
const ADDRESS_INTERVAL_MS = 350;
let resting = 0;
/** @type {import("./state.js").Selection | null} A slider's position that the address does not hold yet. */
let owed = null;

const addressOf = (chosen) => `?${withLanguage(writeLink(chosen))}`;

function settleAddress() {
  clearTimeout(resting);
  resting = 0;
  if (!owed) return;
  history.replaceState(null, "", addressOf(owed));
  owed = null;
}

/** What each address of this visit stood for, so that going back to one needs no server. */
const visited = new Map();
let current = selection;

function writeAddress(cause) {
  const link = writeLink(selection);
  for (const tab of all("[data-carries-settings], .tabs a")) tab.search = withLanguage(link);
  if (cause === "step" && link !== writeLink(current)) {
    settleAddress();
    visited.set(location.search, current);
    history.pushState(null, "", addressOf(selection));
  } else if (cause !== "opened" && cause !== "history") {
    owed = selection;
    if (cause !== "control") settleAddress();
    else if (!resting) resting = setTimeout(settleAddress, ADDRESS_INTERVAL_MS);
  }
  if (cause === "control" || cause === "step" || cause === "history") dismiss("undo");
  current = selection;
}

async function followAddress() {
  const query = location.search;
  try {
    const shown = visited.get(query) ?? (await readLink(query.slice(1))).selection;
    if (query === location.search) choose(shown, "history");
  } catch {
    location.reload();
  }
}

/**
 * Takes a step that replaces something of the visitor's, and offers to undo it.
 * @param {Partial<import("./state.js").Selection>} changes
 * @param {string} message
 * @param {Parameters<typeof notify>[2] & {afterUndo?: () => void}} [options]
 */
export function replace(changes, message, { afterUndo, actions = [], ...options } = {}) {
  const before = Object.fromEntries(Object.keys(changes).map((part) => [part, selection[part]]));
  choose(changes, "step");
  const run = () => {
    choose(before, "step");
    afterUndo?.();
  };
  notify("undo", message, { ...options, actions: [...actions, { label: worded("undo"), run }] });
}

/** Puts another scenario on the sliders. While all are at their defaults, there is nothing to lose. */
export function replaceSettings(settings, message) {
  if (writeLink({ settings }) === writeLink({ settings: selection.settings })) return;
  if (Object.keys(selection.settings).length) replace({ settings, name: "" }, message);
  else choose({ settings, name: "" }, "step");
}

addEventListener("popstate", () => {
  owed = null;
  visited.set(addressOf(selection), selection);
  inTurn(followAddress);
});
for (const type of ["beforeunload", "changing-language"]) addEventListener(type, settleAddress);
// Following the link would add an entry to the history that differs only in its fragment.
onClick(".skip", (link, event) => {
  event.preventDefault();
  one(link.hash).focus();
});
follow(writeAddress);
