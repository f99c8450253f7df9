// A model's page: views and overlays. The other parts start themselves as they are imported.

import "./dock.js";
import "./results.js";
import "./ask.js";
import "./changed.js";
import "./files.js";
import "./panel.js";
import "./person.js";
import "./pins.js";
import "./present.js";
import "./printed.js";
import "./timeline.js";
import "./tuning.js";
import "./world.js";
import { all, onClick, opening, setAttribute } from "./dom.js";
import { followNotes } from "./notes.js";
import { reportBadLink } from "./notices.js";
import { choose, follow, selection, settingOf, withSettings } from "./state.js";

function press(selector, isPressed) {
  for (const button of all(selector)) setAttribute(button, "aria-pressed", isPressed(button));
}

function showChoices() {
  const { view, overlays } = selection;
  press("[data-view]", (button) => button.dataset.view === view);
  press("[data-setting]", (button) => settingOf(button.dataset.setting) === button.value);
  for (const box of all("[data-overlay]")) box.checked = overlays.includes(box.dataset.overlay);
}

function hideUnsuited({ unsuited }) {
  for (const box of all("[data-overlay]")) {
    box.parentElement.toggleAttribute("hidden", unsuited.includes(box.dataset.overlay));
  }
}

onClick("[data-view]", (button) => choose({ view: button.dataset.view }));
onClick("[data-setting]", (button) => choose({ settings: withSettings({ [button.dataset.setting]: button.value }) }));
onClick("[data-overlay]", () => choose({ overlays: all("[data-overlay]:checked").map((box) => box.dataset.overlay) }));

reportBadLink(opening.problems);
follow(showChoices);
followNotes(hideUnsuited);
