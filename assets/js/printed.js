// A printout has no sliders, so it lists the settings instead.

import { make, one, opening } from "./dom.js";
import { writeLink } from "./link.js";
import { noteOf, profileName, valueInWords } from "./notes.js";
import { controls, selection } from "./state.js";

function entry(name) {
  const { label, supplies } = controls[name];
  const [value, note] = supplies.length ? [profileName(name)] : [valueInWords(name), noteOf(name)?.text];
  return make("li", {}, `${label}: `, make("b", {}, value), note ? make("small", {}, note) : "");
}

function listSettings() {
  const names = new Set([...opening.inFront, ...Object.keys(selection.settings)]);
  const link = new URL(`?${writeLink(selection)}`, location.href);
  one("#printed-settings").replaceChildren(
    make("h2", {}, "The settings on the sliders"),
    make("ul", {}, ...[...names].map(entry)),
    make("p", {}, `All other settings are at their defaults. To reopen this page: ${link}`),
  );
}

/** The pins' settings are in the table that compares them, which is folded on the screen. */
function unfoldPins() {
  const table = one("[data-block=comparison]:not([open])");
  if (!table) return;
  table.open = true;
  addEventListener("afterprint", () => table.removeAttribute("open"), { once: true });
}

addEventListener("beforeprint", listSettings);
addEventListener("beforeprint", unfoldPins);
matchMedia("print").addEventListener("change", listSettings);
