// What the server says of the controls with each screen (dashboard/panel.py), and settings in its words.

import { locale, opening, worded } from "./dom.js";
import { controls, learnDefaults, settingOf } from "./state.js";

let latest = opening.panel;
const listeners = [];

/** Calls `listener` now and with every screen. */
export function followNotes(listener) {
  listeners.push(listener);
  listener(latest);
}

export const latestNotes = () => latest;

export function showNotes(state) {
  latest = state;
  learnDefaults(state.supplied);
  for (const listener of listeners) listener(state);
}

/**
 * @type {(name: string) => {text: string, idle: boolean, unit: string, scale: number, more: string,
 *   landmarks: [number, string][], forms: any} | undefined}
 */
export const noteOf = (name) => latest.notes[name];

const formsOf = (name) => noteOf(name)?.forms ?? controls[name].forms;

/** The unit, if the box does not show all of it. */
export const unitBeside = (name) =>
  formsOf(name).box === formsOf(name).full ? "" : noteOf(name)?.unit || controls[name].unit;

export const isOff = (name, value = settingOf(name)) => value === 0 && Boolean(controls[name].off);

const grouped = new Intl.NumberFormat(locale, { maximumSignificantDigits: 15 });
const plural = new Intl.PluralRules(locale);

/** A figure that someone could have typed is shown as it is. Any other is rounded, and a number of millions most. */
export function numberText(name, value = settingOf(name)) {
  const { low, step, default: usual } = controls[name];
  const { scale = 1, forms } = noteOf(name) ?? {};
  const shown = value * scale;
  const to = (digits) => Number(shown.toPrecision(digits));
  const steps = (value - low) / step;
  const computed = scale === 1 ? value === usual && value % 1 : Math.abs(steps - Math.round(steps)) < 1e-9;
  // The server keeps seven digits of a sum that it has converted.
  const typed = !computed && Math.abs(to(5) - shown) <= 6e-7 * Math.abs(shown);
  return grouped.format(to(typed ? 5 : scale !== 1 && forms?.millions ? 2 : 3));
}

function inForm(form, name, value) {
  if (isOff(name, value)) return controls[name].off;
  const forms = formsOf(name);
  return (forms.plurals?.[plural.select(value)] || (value === 1 && forms.one) || forms[form]).replace("#", () =>
    numberText(name, value),
  );
}

/** A number as its box shows it: "$600", "52 weeks" or "Off". */
export const boxText = (name, value = settingOf(name)) => (value === null ? "" : inForm("box", name, value));

/** A setting in words: "$600 a week", "55% of cases" or "week 8". */
export function valueInWords(name, value = settingOf(name)) {
  const { kind, options, unset } = controls[name];
  if (kind === "choice") return options[value];
  if (kind === "switch") return worded(value ? "yes" : "no");
  return value === null ? unset : inForm("full", name, value);
}

/** For a screen reader: the position, and what it means. */
export const spoken = (name) => [valueInWords(name), !isOff(name) && noteOf(name)?.text].filter(Boolean).join(". ");

/** The name of a place or virus. An edited profile is no longer the one that was picked, and its note renames it. */
export const profileName = (name) => noteOf(name)?.text ?? valueInWords(name);
