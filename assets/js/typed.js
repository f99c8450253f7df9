// The boxes in which a setting is typed. The server reads them, as it does every number.

import { all, on } from "./dom.js";
import { writeLink } from "./link.js";
import { followNotes, numberText } from "./notes.js";
import { dismiss, notify, setStatus } from "./notices.js";
import { ask, retryPause } from "./server.js";
import { choose, follow, inTurn, modelRoutes, move, selection, settingOf } from "./state.js";

/** A box keeps what is being typed in it until its setting changes. */
export function showTyped() {
  for (const box of all("[data-typed]")) {
    const text = numberText(box.dataset.typed);
    if (box.defaultValue !== text) box.value = box.defaultValue = text;
  }
}

async function read(name, text) {
  const link = writeLink({ settings: selection.settings });
  try {
    return (await ask(`${modelRoutes}/typed/${name}?${link}`, { method: "POST", body: text })).value;
  } catch (error) {
    if (!error.retryAfter) throw error;
    setStatus("waiting", `${error.message} The page will keep trying.`);
    await retryPause(error);
    return read(name, text).finally(() => choose({}));
  }
}

async function take(box, text) {
  const name = box.dataset.typed;
  const before = settingOf(name);
  try {
    const value = await read(name, text);
    dismiss("typed");
    if (settingOf(name) === before) move(name, value);
  } catch (error) {
    notify("typed", error.message, { bad: true });
  }
  if (box.value === text) box.value = box.defaultValue;
}

on("change", "[data-typed]", (box) => {
  const text = box.value;
  inTurn(() => take(box, text));
});
follow(showTyped);
followNotes(showTyped);
