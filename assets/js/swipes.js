// A finger that lands on a slider may only be scrolling. Chromium moves the thumb at once, so that is held back until
// the finger has gone sideways, or has lifted without scrolling.

import { on } from "./dom.js";

/** A pointer that travels less than this is a tap, or the start of a scroll. */
const SLACK_PX = 4;

/** @type {(from: PointerEvent, to: PointerEvent) => boolean} */
export const wentSideways = (from, to) =>
  Math.abs(to.clientX - from.clientX) > Math.max(SLACK_PX, Math.abs(to.clientY - from.clientY));

/** @type {{down: PointerEvent, slider: HTMLInputElement, before: string, touched?: string} | null} */
let held = null;

/** `tapped` is given the slider and the value under the finger. */
export function holdSwipes(tapped) {
  on("pointerdown", "[type=range]", (slider, down) => {
    held = down.pointerType === "mouse" ? null : { down, slider, before: slider.value };
  });
  const holdBack = (event) => {
    if (!held || event.target !== held.slider) return;
    event.stopPropagation();
    if (event.type === "input") held.touched = held.slider.value;
    held.slider.value = held.before;
  };
  for (const type of ["input", "change"]) addEventListener(type, holdBack, true);
  addEventListener("pointermove", (event) => {
    if (held && event.pointerId === held.down.pointerId && wentSideways(held.down, event)) held = null;
  });
  addEventListener("pointerup", () => {
    if (held?.touched) tapped(held.slider, held.touched);
    held = null;
  });
  // A scroll cancels the pointer, but the touch goes on.
  for (const type of ["touchend", "touchcancel", "keydown"]) {
    addEventListener(type, () => {
      held = null;
    });
  }
}
