// A printout has no sliders, so it lists the settings instead.

import { all, language, make, one, opening, withLanguage, worded } from "./dom.js";
import { writeLink } from "./link.js";
import { noteOf, profileName, valueInWords } from "./notes.js";
import { paint, unfoldForPaper } from "./screen.js";
import { controls, modelRoutes, selection } from "./state.js";

function entry(name) {
  const { label, supplies } = controls[name];
  const [value, note] = supplies.length ? [profileName(name)] : [valueInWords(name), noteOf(name)?.text];
  return make("li", {}, `${label}: `, make("b", {}, value), note ? make("small", {}, note) : "");
}

function listSettings() {
  const names = new Set([...opening.inFront, ...Object.keys(selection.settings)]);
  const shown = [...names].filter((name) => !(controls[name].hidden && controls[name].supplies.length));
  const link = new URL(`?${withLanguage(writeLink(selection))}`, location.href);
  one("#printed-settings").replaceChildren(
    make("h2", {}, worded("printed-settings")),
    make("ul", {}, ...shown.map(entry)),
    make("p", {}, worded("printed-link", { link })),
  );
}

/** The page holds no folded block until it is opened, and a printout does not wait for a promise. */
function fillFolds() {
  const folds = all(".appendix:not([open])");
  const request = new XMLHttpRequest();
  request.open("GET", `${opening.root}${modelRoutes}/screen?${writeLink(selection)}`, false);
  request.setRequestHeader("X-Language", language);
  request.setRequestHeader(
    "X-Tables",
    all(".appendix, [data-asks][open]")
      .map((fold) => fold.dataset.asks)
      .join(),
  );
  try {
    if (folds.length) request.send();
    if (request.status === 200) paint(JSON.parse(request.responseText));
  } catch {
    // With no server, the printout is what the page holds.
  }
}

addEventListener("beforeprint", listSettings);
addEventListener("beforeprint", () => {
  fillFolds();
  unfoldForPaper();
});
matchMedia("print").addEventListener("change", listSettings);
