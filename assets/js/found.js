// A policy opened from the search takes the place of the scenario on the sliders, so offer to undo that.

import { worded } from "./dom.js";
import { sameSettings } from "./link.js";
import { notify } from "./notices.js";
import { choose, inTurn, readLink, selection } from "./state.js";

inTurn(async () => {
  // The search's address holds the scenario that led to it.
  const { settings } = (await readLink(new URL(document.referrer).search.slice(1))).selection;
  if (!Object.keys(settings).length || sameSettings(settings, selection.settings)) return;
  const run = () => choose({ settings }, "step");
  notify("undo", worded("policy-found"), { actions: [{ label: worded("undo"), run }] });
});
