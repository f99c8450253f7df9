// A printout has no sliders, so it lists the settings instead.

import { make, one, opening } from "./dom.js";
import { noteOf, valueInWords } from "./notes.js";
import { controls, selection } from "./state.js";

function entry(name) {
  const note = noteOf(name)?.text;
  const value = make("b", {}, valueInWords(name));
  return make("li", {}, `${controls[name].label}: `, value, note ? make("small", {}, note) : "");
}

function listSettings() {
  const names = new Set([...opening.inFront, ...Object.keys(selection.settings)]);
  const pins = selection.pins.length ? " The table of scenarios says how the pinned ones differ." : "";
  one("#printed-settings").replaceChildren(
    make("h2", {}, "The settings on the sliders"),
    make("ul", {}, ...[...names].map(entry)),
    make("p", {}, `All other settings are at their defaults.${pins} To reopen this page: ${location.href}`),
  );
}

addEventListener("beforeprint", listSettings);
matchMedia("print").addEventListener("change", listSettings);
