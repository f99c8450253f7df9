// Keeps a dragged slider under the pointer: whatever would change height above it waits until it is let go.

import { on, one } from "./dom.js";

/** @type {Element | null} */
let dragged = null;
const listeners = [];

export const isAboveDrag = (element) =>
  Boolean(dragged && element.compareDocumentPosition(dragged) & Node.DOCUMENT_POSITION_FOLLOWING);

export const afterDrag = (listener) => listeners.push(listener);

on("pointerdown", "#fields [type=range]", (slider) => {
  const [head, fields] = [one(".field-head", slider.closest(".field")), one("#fields")];
  dragged = slider;
  // A longer figure can wrap the label, and a shorter panel can scroll back.
  head.style.height = `${head.getBoundingClientRect().height}px`;
  fields.style.minHeight = `${fields.offsetHeight}px`;
  const held = new AbortController();
  const letGo = () => {
    held.abort();
    dragged = null;
    head.style.height = fields.style.minHeight = "";
    for (const listener of listeners) listener();
  };
  for (const type of ["pointerup", "pointercancel", "contextmenu"])
    addEventListener(type, letGo, { signal: held.signal });
});
