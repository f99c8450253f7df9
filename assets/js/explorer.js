// A model's page: presets, views and the address bar. The other parts start themselves as they are imported.

import "./dock.js";
import "./results.js";
import "./files.js";
import "./present.js";
import { all, onClick, opening } from "./dom.js";
import { sameSettings, writeLink } from "./link.js";
import { reportBadLink } from "./notices.js";
import { choose, follow, selection, setSettings } from "./state.js";

// Browsers refuse a page that rewrites its address more than about three times a second for long.
const ADDRESS_INTERVAL_MS = 350;
let addressResting = false;
let addressOwed = false;

function writeAddress() {
  addressOwed = addressResting;
  if (addressResting) return;
  history.replaceState(null, "", `?${writeLink(selection)}`);
  addressResting = true;
  setTimeout(() => {
    addressResting = false;
    if (addressOwed) writeAddress();
  }, ADDRESS_INTERVAL_MS);
}

function press(selector, isPressed) {
  for (const button of all(selector)) {
    const pressed = String(isPressed(button));
    if (button.ariaPressed !== pressed) button.ariaPressed = pressed;
  }
}

function showChoices(cause) {
  const { settings, view, overlays } = selection;
  press("[data-preset]", (button) => sameSettings(opening.presets[button.dataset.preset].settings, settings));
  press("[data-view]", (button) => button.dataset.view === view);
  press("[data-setting]", (button) => settings[button.dataset.setting] === button.value);
  for (const box of all("[data-overlay]")) box.checked = overlays.includes(box.dataset.overlay);
  for (const tab of all("[data-carries-settings]")) tab.search = writeLink({ settings });
  if (cause !== "control") addressResting = false;
  if (cause !== "opened") writeAddress();
}

onClick("[data-preset]", (button) => choose({ settings: opening.presets[button.dataset.preset].settings }));
onClick("[data-view]", (button) => choose({ view: button.dataset.view }));
onClick("[data-setting]", (button) => setSettings({ [button.dataset.setting]: button.value }));
onClick("[data-overlay]", () => choose({ overlays: all("[data-overlay]:checked").map((box) => box.dataset.overlay) }));

reportBadLink(opening.problems);
follow(showChoices);
