// A finger that lands on a slider may be scrolling or pinching, which must change nothing. So it counts only once it has
// gone sideways alone, or has lifted where it landed; and a second finger takes back whatever the first has done.
// This needs nothing of a model's page, so an embed can use it too.

import { on } from "./dom.js";

/** A pointer that travels less than this is a tap, or the start of a scroll. */
const SLACK_PX = { mouse: 3, other: 8 };

/**
 * Follows the pointer that has just gone `down`.
 * @param {PointerEvent} down
 * @param {{moved?: (pixels: number) => void, tapped?: () => void, undone: () => void, ended?: () => void}} handlers
 *   `ended` comes when the last finger lifts: a scroll cancels the pointer, but the touch goes on.
 */
export function followDrag(down, { moved, tapped, undone, ended }) {
  if (down.button) return;
  const listening = new AbortController();
  const listen = (type, handle) => addEventListener(type, handle, { capture: true, signal: listening.signal });
  const slack = SLACK_PX[down.pointerType] ?? SLACK_PX.other;
  let state = down.isPrimary ? "landed" : "given up";

  function giveUp() {
    const wasDragging = state === "dragging";
    state = "given up";
    if (wasDragging) undone();
  }
  function end() {
    listening.abort();
    ended?.();
  }

  listen("pointermove", ({ pointerId, clientX, clientY }) => {
    if (pointerId !== down.pointerId || state === "given up") return;
    const [across, along] = [clientX - down.clientX, Math.abs(clientY - down.clientY)];
    if (Math.abs(across) > Math.max(slack, along)) state = "dragging";
    if (state === "dragging") moved?.(across);
    else if (along > slack && down.pointerType !== "mouse") giveUp();
  });
  listen("pointerdown", (event) => (event.isPrimary ? end() : giveUp()));
  listen("pointercancel", giveUp);
  listen("pointerup", ({ pointerId, pointerType }) => {
    if (pointerId !== down.pointerId) return;
    if (state === "landed") tapped?.();
    if (pointerType !== "touch") end();
  });
  for (const type of ["touchend", "touchcancel"]) listen(type, ({ touches }) => touches.length || end());
  listen("keydown", end);
}

/**
 * Guards every range input of the page. Chromium moves the thumb as soon as it is touched, so its events are held back.
 * @template Value
 * @param {(slider: HTMLInputElement) => Value} current The setting's value, which may lie between the slider's steps.
 * @param {(slider: HTMLInputElement, value: Value | number) => void} set Takes a tap's value, or the one to go back to.
 */
export function holdSwipes(current, set) {
  on("pointerdown", "[type=range]", (slider, down) => {
    if (down.pointerType === "mouse") return;
    const [before, original] = [slider.value, current(slider)];
    let [held, touched] = [true, null];
    const holdBack = (event) => {
      if (!held || event.target !== slider) return;
      event.stopImmediatePropagation();
      if (event.type === "input") touched = slider.value;
      slider.value = before;
    };
    for (const type of ["input", "change"]) addEventListener(type, holdBack, true);
    followDrag(down, {
      moved() {
        held = false;
      },
      tapped() {
        if (touched === null) return;
        [held, slider.value] = [false, touched];
        set(slider, Number(touched));
      },
      undone() {
        [held, slider.value] = [true, before];
        set(slider, original);
      },
      ended() {
        for (const type of ["input", "change"]) removeEventListener(type, holdBack, true);
      },
    });
  });
}
