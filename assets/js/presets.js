// The list of ready-made scenarios. It names the one that the sliders show, for as long as they do.

import { all, one, opening, worded } from "./dom.js";
import { replaceSettings } from "./history.js";
import { sameSettings } from "./link.js";
import { followNotes } from "./notes.js";
import { follow, inTurn, selection, withSettings } from "./state.js";

const list = one("#preset");
const options = all("option:not([value=''])", list);
const presetOf = (option) => opening.presets[option.value];
const withPreset = ({ settings, replaces }) => withSettings(settings, replaces);
let chosen = null;

function show() {
  const isShown = (option) => sameSettings(withPreset(presetOf(option)), selection.settings);
  const doesSomething = (option) => Object.keys(presetOf(option).settings).some((name) => name in selection.settings);
  const shown = [chosen, ...options.filter(doesSomething)].find((option) => option && isShown(option));
  const value = shown?.value ?? "";
  if (list.value !== value) list.value = value;
}

function take() {
  const [option] = list.selectedOptions;
  if (!option.value) return;
  inTurn(() => {
    chosen = option;
    replaceSettings(withPreset(presetOf(option)), worded("preset-chosen", { name: option.text }));
    show();
  });
}

list.onchange = take;
take(); // one that was chosen before this script arrived
follow(show);
followNotes(({ unsuited }) => {
  for (const option of options) {
    // Safari lists a hidden option all the same.
    for (const state of ["hidden", "disabled"]) option.toggleAttribute(state, unsuited.includes(presetOf(option).name));
  }
});
