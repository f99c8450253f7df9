// The boxes in which a setting is typed. The server reads them, as it does every number.

import { all, on, one, worded } from "./dom.js";
import { writeLink } from "./link.js";
import { boxText, followNotes, numberText } from "./notes.js";
import { notify } from "./notices.js";
import { ask, retryPause } from "./server.js";
import { follow, inTurn, modelRoutes, move, selection, settingOf } from "./state.js";

/** A box keeps whatever is being typed in it. */
export function showTyped() {
  for (const box of all("[data-typed]")) {
    const text = (box.closest("#timeline") ? numberText : boxText)(box.dataset.typed);
    if (box.defaultValue === text) continue;
    const focused = box === document.activeElement;
    const typing = focused && box.value !== box.defaultValue;
    box.defaultValue = text;
    box.size = Math.max(text.length - 1, 2); // for browsers without field-sizing
    if (typing) continue;
    box.value = text;
    if (focused) box.select();
  }
}

/** The server's reply about `text`; or, after a notice that says why there is none, undefined. */
export async function askAbout(route, text, within = { settings: selection.settings }) {
  const address = `${modelRoutes}/${route}?${writeLink(within)}`;
  for (;;) {
    try {
      // A late reply to an earlier keystroke must not clear a notice about a later one.
      const earlier = one("#notice-typed");
      const reply = await ask(address, { method: "POST", body: text });
      earlier?.remove();
      return reply;
    } catch (error) {
      notify("typed", error.retryAfter ? worded("keeps-trying", { reason: error.message }) : error.message, {
        bad: true,
      });
      if (!error.retryAfter) return undefined;
      await retryPause(error);
    }
  }
}

async function take(box, text) {
  const name = box.dataset.typed;
  const before = settingOf(name);
  const reply = await askAbout(`typed/${name}`, text);
  // Its slider may have been moved meanwhile.
  if (reply && settingOf(name) === before) move(name, reply.value);
  if (box.value === text) box.value = box.defaultValue;
}

on("change", "[data-typed]", (box) => {
  const text = box.value;
  inTurn(() => take(box, text));
});
// Typing replaces what a box shows. A second click places the caret.
on("focusin", "[data-typed]", (box) => box.select());
on("mousedown", "[data-typed]", (box, event) => {
  if (box === document.activeElement) return;
  event.preventDefault();
  box.focus();
});
follow(showTyped);
followNotes(showTyped);
