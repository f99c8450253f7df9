// The visitor's selection: the one truth that the controls, the address and the results follow.

import { opening } from "./dom.js";
import { ask } from "./server.js";

export let selection = opening.selection;
export const modelRoutes = `ui/models/${opening.model}`;

const listeners = [];

/** Calls `listener` now and after every change, with the cause: "control" for a slider or its like. */
export function follow(listener) {
  listeners.push(listener);
  listener("opened");
}

export function choose(changes, cause = "choice") {
  selection = { ...selection, ...changes };
  for (const listener of listeners) listener(cause);
}

export const setSettings = (changes, cause) => choose({ settings: { ...selection.settings, ...changes } }, cause);

export const readLink = (query) => ask(`${modelRoutes}/selection?${query}`);
