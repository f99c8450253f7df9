// Holds a chart's scale still while a slider moves, and keeps a ghost of where it stood if the body has `data-ghosts`.
// The server chooses every scale: see present/chart/scales.py.

import { all, one } from "./dom.js";

/** A held scale is given up once the marks would fill less of it than this. */
const LEAST_FILL = 0.15;
const MARGINS = ["margin-right", "margin-bottom", "margin-left"];

/** The ends of the scale that an axis shows, or that marks were drawn for. @returns {[number, number]} */
const rangeOf = (element) => JSON.parse(element.dataset.range);

/** Whether all of some marks can be read against an axis. */
function fits(marks, levels) {
  const [[from, to], [low, high]] = [JSON.parse(marks.dataset.needed), rangeOf(levels)];
  return from >= low && to <= high;
}

/** Stretches marks so that they read true against an axis that is not their own. */
function setAgainst(marks, levels, sideways) {
  const [[from, to], [low, high]] = [rangeOf(marks), rangeOf(levels)];
  const percent = (length) => `${(100 * length) / (high - low)}%`;
  marks.setAttribute(sideways ? "x" : "y", percent(sideways ? from - low : high - to));
  marks.setAttribute(sideways ? "width" : "height", percent(to - from));
}

/** Gives the `next` picture the scale of the one `before`, if it measures the same thing and fits. */
export function holdScale(before, next) {
  const [held, own] = [one(".levels", before), one(".levels", next)];
  if (held.dataset.measure !== own.dataset.measure) return;
  const [marks, sideways] = [one(".marks", next), Boolean(one(".sideways", next))];
  const ghost = document.body.hasAttribute("data-ghosts") && (one(".ghost", before) ?? one(".marks", before));
  const [[from, to], [low, high]] = [JSON.parse(marks.dataset.needed), rangeOf(held)];
  // Beside a ghost, even a flat line is worth seeing on the old scale.
  if (fits(marks, held) && (ghost || to - from >= LEAST_FILL * (high - low))) {
    const [was, now] = [one(".area", before).style, one(".area", next).style];
    for (const side of MARGINS) now.setProperty(side, was.getPropertyValue(side));
    // What stands above the plot may grow, but gives no room back.
    if (parseFloat(was.marginTop) > parseFloat(now.marginTop)) now.marginTop = was.marginTop;
    const key = one(".legend", before);
    if (key.childElementCount || key.style.minHeight)
      one(".legend", next).style.minHeight = `${key.getBoundingClientRect().height}px`;
    if (held.dataset.range !== own.dataset.range) {
      setAgainst(marks, held, sideways);
      marks.classList.add("held");
      own.replaceWith(held.cloneNode(true));
    }
  }
  if (!ghost || !fits(ghost, one(".levels", next))) return;
  const copy = ghost.cloneNode(true);
  copy.setAttribute("class", "ghost");
  setAgainst(copy, one(".levels", next), sideways);
  marks.after(copy);
}

/** A new drag or key press starts from wherever the last one ended. */
function forgetGhosts(event) {
  if (!event.repeat && event.target.closest?.("input, [role=slider]"))
    for (const ghost of all(".ghost")) ghost.remove();
}

document.addEventListener("pointerdown", forgetGhosts, true);
document.addEventListener("keydown", forgetGhosts, true);
