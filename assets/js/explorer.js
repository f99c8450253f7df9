// A model's page: presets and views. The other parts start themselves as they are imported.

import "./dock.js";
import "./results.js";
import "./changed.js";
import "./files.js";
import "./panel.js";
import "./pins.js";
import "./present.js";
import "./printed.js";
import "./timeline.js";
import "./tuning.js";
import "./world.js";
import { all, onClick, opening, setAttribute } from "./dom.js";
import { replaceSettings } from "./history.js";
import { sameSettings } from "./link.js";
import { followNotes } from "./notes.js";
import { reportBadLink } from "./notices.js";
import { choose, follow, inTurn, selection, settingOf, withSettings } from "./state.js";

const presetOf = (button) => opening.presets[button.dataset.preset];
const withPreset = ({ settings, replaces }) => withSettings(settings, replaces);

function press(selector, isPressed) {
  for (const button of all(selector)) setAttribute(button, "aria-pressed", isPressed(button));
}

function showChoices() {
  const { settings, view, overlays } = selection;
  press("[data-preset]", (button) => sameSettings(withPreset(presetOf(button)), settings));
  press("[data-view]", (button) => button.dataset.view === view);
  press("[data-setting]", (button) => settingOf(button.dataset.setting) === button.value);
  for (const box of all("[data-overlay]")) box.checked = overlays.includes(box.dataset.overlay);
}

function hideUnsuited({ unsuited }) {
  for (const button of all("[data-preset]")) button.toggleAttribute("hidden", unsuited.includes(presetOf(button).name));
  for (const box of all("[data-overlay]")) {
    box.parentElement.toggleAttribute("hidden", unsuited.includes(box.dataset.overlay));
  }
}

onClick("[data-preset]", (button) => {
  const preset = presetOf(button);
  inTurn(() => replaceSettings(withPreset(preset), `The sliders now show “${preset.name}”.`));
});
onClick("[data-view]", (button) => choose({ view: button.dataset.view }));
onClick("[data-setting]", (button) => choose({ settings: withSettings({ [button.dataset.setting]: button.value }) }));
onClick("[data-overlay]", () => choose({ overlays: all("[data-overlay]:checked").map((box) => box.dataset.overlay) }));

reportBadLink(opening.problems);
follow(showChoices);
followNotes(hideUnsuited);
