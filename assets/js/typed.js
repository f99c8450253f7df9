// The boxes in which a setting is typed. The server reads them, as it does every number.

import { all, on } from "./dom.js";
import { writeLink } from "./link.js";
import { followNotes, numberText } from "./notes.js";
import { dismiss, notify } from "./notices.js";
import { ask, retryPause } from "./server.js";
import { follow, inTurn, modelRoutes, move, selection, settingOf } from "./state.js";

/** A box keeps whatever is being typed in it. */
export function showTyped() {
  for (const box of all("[data-typed]")) {
    const text = numberText(box.dataset.typed);
    if (box.defaultValue === text) continue;
    const typing = box === document.activeElement && box.value !== box.defaultValue;
    box.defaultValue = text;
    if (!typing) box.value = text;
  }
}

/** The value that `text` stands for; or, after a notice that says why there is none, undefined. */
export async function readTyped(name, text) {
  const address = `${modelRoutes}/typed/${name}?${writeLink({ settings: selection.settings })}`;
  for (;;) {
    try {
      const { value } = await ask(address, { method: "POST", body: text });
      dismiss("typed");
      return value;
    } catch (error) {
      const waiting = error.retryAfter ? " The page will keep trying." : "";
      notify("typed", error.message + waiting, { bad: true });
      if (!waiting) return undefined;
      await retryPause(error);
    }
  }
}

async function take(box, text) {
  const name = box.dataset.typed;
  const before = settingOf(name);
  const value = await readTyped(name, text);
  // Its slider may have been moved meanwhile.
  if (value !== undefined && settingOf(name) === before) move(name, value);
  if (box.value === text) box.value = box.defaultValue;
}

on("change", "[data-typed]", (box) => {
  const text = box.value;
  inTurn(() => take(box, text));
});
follow(showTyped);
followNotes(showTyped);
