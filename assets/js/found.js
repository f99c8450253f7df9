// A policy opened from the search takes the place of the scenario on the sliders, so offer to undo that.

import { sameSettings } from "./link.js";
import { notify } from "./notices.js";
import { choose, inTurn, readLink, selection } from "./state.js";

async function offerUndo(query) {
  const { settings } = (await readLink(query)).selection;
  if (!Object.keys(settings).length || sameSettings(settings, selection.settings)) return;
  const run = () => choose({ settings }, "step");
  notify("undo", "The sliders now show a policy from the search.", { actions: [{ label: "Undo", run }] });
}

// The search's address holds the scenario that led to it.
const from = new URL(document.referrer || location.href);
const search = /** @type {HTMLAnchorElement | null} */ (document.querySelector(".tabs a[href*='/best']"));
const [arrival] = /** @type {PerformanceNavigationTiming[]} */ (performance.getEntriesByType("navigation"));
if (from.origin === location.origin && from.pathname === search?.pathname && arrival?.type === "navigate") {
  inTurn(() => offerUndo(from.search.slice(1)));
}
