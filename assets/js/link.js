// Writes a selection as the query of an address, as scenarios/link.py does. The server alone reads one.

import { opening } from "./dom.js";

function valueText(value) {
  const tiny = typeof value === "number" && value !== 0 && Math.abs(value) < 1e-4;
  return tiny ? value.toExponential().replace(/-(\d)$/, "-0$1") : String(value ?? "none");
}

const settingFields = (settings, prefix = "") =>
  opening.controls.filter(({ name }) => name in settings).map(({ name }) => [prefix + name, valueText(settings[name])]);

/** @param {Partial<import("./state.js").Selection>} selection */
export function writeLink(selection) {
  const { settings = {}, name = "", pins = [], baseline = null, view = "", overlays = [], story, step = 0 } = selection;
  const fields = settingFields(settings);
  if (name) fields.push(["name", name]);
  pins.forEach((pin, index) => {
    fields.push([`pin${index + 1}`, pin.name], ...settingFields(pin.settings, `pin${index + 1}.`));
  });
  if (baseline !== null) fields.push(["baseline", baseline + 1]);
  if (view) fields.push(["view", view]);
  if (overlays.length) fields.push(["show", overlays.toSorted().join(",")]);
  if (story) fields.push(["story", story], ["step", step + 1]);
  return new URLSearchParams([...fields, ["format", opening.format]]).toString();
}

export const sameSettings = (one, other) => opening.controls.every(({ name }) => one[name] === other[name]);
