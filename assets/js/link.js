// Writes a selection as the query of an address. The server alone reads one: see scenarios/link.py.

import { opening } from "./dom.js";

const settingFields = (settings, prefix = "") =>
  opening.controls
    .filter(({ name, default: usual }) => settings[name] !== usual)
    .map(({ name }) => [prefix + name, String(settings[name] ?? "none")]);

export function writeLink({ settings, pins = [], baseline = null, view = "", overlays = [], story = null, step = 0 }) {
  const fields = settings ? settingFields(settings) : [];
  pins.forEach((pin, index) => {
    fields.push([`pin${index + 1}`, pin.name], ...settingFields(pin.settings, `pin${index + 1}.`));
  });
  if (baseline !== null) fields.push(["baseline", baseline + 1]);
  if (view) fields.push(["view", view]);
  if (overlays.length) fields.push(["show", overlays.join(",")]);
  if (story) fields.push(["story", story], ["step", step + 1]);
  return new URLSearchParams([...fields, ["format", opening.format]]).toString();
}

export const sameSettings = (one, other) => opening.controls.every(({ name }) => one[name] === other[name]);
