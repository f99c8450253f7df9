// The clientside half of dashboard/controls.py: keeps the panel and the selection in step.

import { make, on, onClick, one, opening, setAttribute, setText } from "./dom.js";
import { followNotes, noteOf, spoken, unitOf } from "./notes.js";
import { controls, follow, move, selection, settingOf } from "./state.js";
import { holdSwipes } from "./swipes.js";
import { showTyped } from "./typed.js";

window.dash_clientside ??= /** @type {any} */ ({});
const dash = window.dash_clientside;

/** The panel's fields by name, once Dash has drawn them. A slider's `position` is the value that Dash holds for it. */
const fields = new Map();
let placing = 0;

function adoptFields() {
  for (const { name, label, default: position } of opening.controls) {
    const element = one(`#fields #field-${name}`);
    if (!element || fields.has(name)) continue;
    const [slider, select, toggle, note] = ["[type=range]", "select", "[role=switch]", ".meaning"].map((part) =>
      one(part, element),
    );
    const unit = make("small");
    (slider ?? select ?? toggle).setAttribute("aria-describedby", note.id);
    if (slider) {
      // A plain box, since Dash's would add a second round of rendering to every step of a drag.
      const box = make("input", { type: "text", inputMode: "decimal", autocomplete: "off", placeholder: "–" });
      box.dataset.typed = name;
      box.ariaLabel = `${label}, typed`;
      one(".name", element).append(" ", unit);
      one(".field-head", element).append(box);
    }
    fields.set(name, { element, slider, select, toggle, note, unit, position });
  }
}

function showFields() {
  for (const [name, field] of fields) {
    const [value, note] = [settingOf(name), noteOf(name)];
    setText(field.note, note?.text ?? controls[name].help);
    field.element.classList.toggle("idle", note?.idle ?? false);
    field.element.classList.toggle("edited", name in selection.settings);
    if (field.select && field.select.value !== value) field.select.value = value;
    if (field.toggle) setAttribute(field.toggle, "aria-checked", field.slider ? value === null : value);
    if (field.slider) showSlider(name, field, value);
  }
}

function showSlider(name, field, value) {
  const { low, high } = controls[name];
  setText(field.unit, unitOf(name));
  setAttribute(field.slider, "aria-valuetext", spoken(name));
  setAttribute(field.slider, "style", `--filled: ${value === null ? 0 : (value - low) / (high - low)}`);
  if (field.position !== value && !placing) placing = setTimeout(placeSliders);
}

/** In a task of its own: dcc.Input falls back to the first of two values that reach it before it has rendered. */
function placeSliders() {
  placing = 0;
  for (const [name, field] of fields) {
    if (!field.slider || field.position === settingOf(name)) continue;
    field.position = settingOf(name);
    dash.set_props({ slider: name }, { value: String(field.position ?? "") });
  }
}

dash.panel = {
  front: opening.layout.front,
  unfold: () => opening.layout.folded,
  drawn() {
    adoptFields();
    showFields();
    showTyped();
    document.body.dataset.panel = "ready";
    return "ready";
  },
  moved(text, { slider: name }) {
    const [field, value] = [fields.get(name), text === "" ? null : Number(text)];
    if (field.position === value) return;
    field.position = value;
    move(name, value);
  },
};
dispatchEvent(new Event("panel-script"));
follow(showFields);
followNotes(showFields);

// Dash's html.Details does not report that it was opened.
function reportFold({ target }) {
  if (target.id !== "more") return;
  document.removeEventListener("toggle", reportFold, true);
  dash.set_props("more", { open: true });
}
document.addEventListener("toggle", reportFold, true);

const nameOf = (input) => input.closest(".field").id.replace("field-", "");

holdSwipes((slider, text) => move(nameOf(slider), Number(text)));
// Dash's html.Select reports nothing, and a switch is only a button.
on("change", "#fields select", (select) => move(select.name, select.value));
onClick("#fields [role=switch]", (toggle) => {
  const name = nameOf(toggle);
  const { slider } = fields.get(name);
  if (slider) move(name, settingOf(name) === null ? slider.valueAsNumber : null);
  else move(name, !settingOf(name));
});
