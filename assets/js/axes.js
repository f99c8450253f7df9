// Holds a chart's scale still while a slider moves. The server chooses every scale: see present/chart/scales.py.

import { one } from "./dom.js";

/** A held scale is given up once the new one would fill less of it than this. */
const LEAST_FILL = 0.2;

/** The ends of the scale that a picture shows. */
const rangeOf = (picture) => JSON.parse(one(".levels", picture).dataset.range);

/** Gives the `next` picture the scale of the one `before`, if it measures the same thing and fits. */
export function holdScale(before, next) {
  const [held, own] = [one(".levels", before), one(".levels", next)];
  const [[low, high], [from, to]] = [rangeOf(before), rangeOf(next)];
  const fill = (to - from) / (high - low);
  if (held.dataset.measure !== own.dataset.measure || from < low || to > high || fill < LEAST_FILL) return;
  const { style } = one(".area", next);
  style.setProperty("--letters", one(".area", before).style.getPropertyValue("--letters"));
  style.setProperty("--from", (from - low) / (high - low));
  style.setProperty("--fill", fill);
  own.replaceWith(held.cloneNode(true));
}
