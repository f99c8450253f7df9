// What the server says of the controls with each screen (dashboard/panel.py), and settings in its words.

import { opening } from "./dom.js";
import { controls, learnDefaults, settingOf } from "./state.js";

let latest = opening.panel;
const listeners = [];

/** Calls `listener` now and with every screen. */
export function followNotes(listener) {
  listeners.push(listener);
  listener(latest);
}

export function showNotes(state) {
  latest = state;
  learnDefaults(state.supplied);
  for (const listener of listeners) listener(state);
}

/** @type {(name: string) => {text: string, idle: boolean, unit: string, scale: number} | undefined} */
export const noteOf = (name) => latest.notes[name];

export const unitOf = (name) => noteOf(name)?.unit || controls[name].unit;

/** A number as its box shows it. Converted money is rounded on the slider's own steps, but not where it was typed. */
export function numberText(name, value = settingOf(name)) {
  if (value === null) return "";
  const { low, step } = controls[name];
  const scale = noteOf(name)?.scale ?? 1;
  const steps = (value - low) / step;
  const rounded = scale !== 1 && Math.abs(steps - Math.round(steps)) < 1e-9;
  return String(Number((value * scale).toPrecision(rounded ? 3 : 6)));
}

/** A setting in words: "600 $ a week", "55%" or "week 8". */
export function valueInWords(name, value = settingOf(name)) {
  const { kind, options, unset } = controls[name];
  if (kind === "choice") return options[value];
  if (kind === "switch") return value ? "Yes" : "No";
  if (value === null) return unset;
  const [number, unit] = [numberText(name, value), unitOf(name)];
  if (/^(day|week|strength)$/.test(unit)) return `${unit} ${number}`;
  if (/^\d/.test(unit)) return `${number} (${unit})`;
  return unit.startsWith("%") ? number + unit : `${number} ${unit}`;
}

/** For a screen reader: the position, and what it means. */
export const spoken = (name) => [valueInWords(name), noteOf(name)?.text].filter(Boolean).join(". ");

/** The name of a place or virus. An edited profile is no longer the one that was picked, and its note renames it. */
export const profileName = (name) => noteOf(name)?.text ?? valueInWords(name);
