// The visitor's selection: the one truth that the controls, the address and the results follow.

import { language, opening } from "./dom.js";
import { ask } from "./server.js";

/**
 * @typedef {number | string | boolean | null} Value
 * @typedef {Record<string, Value>} Settings Only those that are not at their defaults, as in a link.
 * @typedef {{name: string, settings: Settings}} Pin
 * @typedef {{settings: Settings, name: string, pins: Pin[], baseline: number | null, view: string, overlays: string[],
 *   story: string | null, step: number}} Selection
 * @typedef {"opened" | "control" | "choice" | "step" | "history"} Cause
 *   A "control" is a slider or its like. A "step" is a choice that the browser's Back button undoes.
 */

/** @type {Selection} */
export let selection = opening.selection;
export const modelRoutes = `ui/models/${opening.model}`;
/** Each setting's description, by name: see core/control.py. */
export const controls = Object.fromEntries(opening.controls.map((control) => [control.name, control]));

/** @type {((cause: Cause, moved?: string) => void)[]} */
const listeners = [];

/** Calls `listener` now and after every change, with its cause and the name of the setting that a control moved. */
export function follow(/** @type {(typeof listeners)[0]} */ listener) {
  listeners.push(listener);
  listener("opened");
}

/** @type {(changes: Partial<Selection>, cause?: Cause, moved?: string) => void} */
export function choose(changes, cause = "choice", moved = undefined) {
  selection = { ...selection, ...changes };
  for (const listener of listeners) listener(cause, moved);
}

// A choice such as a country supplies other settings' defaults, which the server sends with each screen.
const suppliers = opening.controls.filter(({ supplies }) => supplies.length);
const worldOf = (settings) => suppliers.map((control) => settings[control.name] ?? control.default).join();
const suppliedIn = new Map();
let lastSupplied = {};

export function learnDefaults({ by, defaults }) {
  suppliedIn.set(worldOf(by), defaults);
  lastSupplied = defaults;
}
learnDefaults(opening.panel.supplied);

export const defaultOf = (name, settings = selection.settings) =>
  (suppliedIn.get(worldOf(settings)) ?? lastSupplied)[name] ?? controls[name].default;

/** @type {(name: string) => any} */
export const settingOf = (name) => (name in selection.settings ? selection.settings[name] : defaultOf(name));

/**
 * The settings on the sliders, with those in `reset` back at their defaults and then with `changes`.
 * @type {(changes: Settings, reset?: string[]) => Settings}
 */
export function withSettings(changes, reset = []) {
  const kept = Object.entries(selection.settings).filter(([name]) => !reset.includes(name));
  const settings = { ...Object.fromEntries(kept), ...changes };
  const unknown = suppliedIn.has(worldOf(settings)) ? [] : suppliers.flatMap(({ supplies }) => supplies);
  return Object.fromEntries(
    Object.entries(settings).filter(([name, value]) => unknown.includes(name) || value !== defaultOf(name, settings)),
  );
}

/** @type {(name: string, value: Value) => void} */
export function move(name, value) {
  if (value !== settingOf(name)) choose({ settings: withSettings({ [name]: value }) }, "control", name);
}

export const readLink = (query) => ask(`${modelRoutes}/selection?${query}`);

const names = new Map();

/** @returns {Promise<string[]>} A link holds the page's own names for pins in English. Empty if they need no change. */
export function shownNames(link) {
  if (language === "en") return Promise.resolve([]);
  const forget = () => names.delete(link) && [];
  if (!names.has(link)) names.set(link, ask(`${modelRoutes}/pin-names?${link}`).catch(forget));
  return names.get(link);
}

/** @type {Promise<unknown>} */
let queue = Promise.resolve();

/** Some actions wait for the server. Taking turns means that Pin, say, sees the number that was typed just before. */
export function inTurn(action) {
  queue = queue.then(action).catch(reportError);
}
