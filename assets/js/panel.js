// The clientside half of dashboard/controls.py: keeps the panel and the selection in step.

import "./presets.js";
import { make, on, onClick, one, opening, setAttribute, setText, stamp, worded } from "./dom.js";
import { boxText, followNotes, isOff, noteOf, spoken, unitBeside, valueInWords } from "./notes.js";
import { controls, follow, move, selection, settingOf } from "./state.js";
import { afterDrag, isAboveDrag } from "./steady.js";
import { holdSwipes } from "./swipes.js";
import { showTyped } from "./typed.js";

window.dash_clientside ??= /** @type {any} */ ({});
const dash = window.dash_clientside;

/** The panel's fields by name, once Dash has drawn them. A slider's `position` is the value that Dash holds for it. */
const fields = new Map();
let placing = 0;
/** A touch has set a value since any slider last moved, so a position that Dash has yet to report is stale. */
let overruled = false;

/** Plain elements, since each of Dash's would add to the rendering of every step of a drag. */
function adopt({ name, label, help, ours, default: position }, element) {
  const [slider, select, toggle] = ["[type=range]", "select", "[role=switch]"].map((part) => one(part, element));
  const [unit, badge, explain, box, marks, note, about] = stamp("#field-parts").children;
  note.id = `note-${name}`;
  about.id = `about-${name}`;
  explain.ariaLabel = worded(ours ? "about-ours" : "about-setting", { setting: label });
  if (ours) explain.append(badge);
  explain.setAttribute("aria-controls", about.id);
  setText(one(".help", about), `${help} ${ours}`);
  box.dataset.typed = name;
  box.ariaLabel = worded("typed-box", { setting: label });
  (slider ?? select ?? toggle).setAttribute("aria-describedby", note.id);
  one(".name", element)?.append(" ", unit);
  one(".field-head", element).append(explain, ...(slider ? [box] : []));
  slider?.before(marks);
  element.append(note, about);
  const rank = ["main", "qualifier"].find((each) => element.classList.contains(each));
  fields.set(name, { element, rank, slider, select, toggle, unit, marks, note, about, position });
}

function showFields() {
  for (const [name, field] of fields) {
    const value = settingOf(name);
    field.element.classList.toggle("edited", name in selection.settings);
    if (field.select && field.select.value !== value) field.select.value = value;
    if (field.toggle) setAttribute(field.toggle, "aria-checked", field.slider ? value === null : value);
    if (field.slider) showSlider(name, field, value);
    if (!isAboveDrag(field.note)) showWords(name, field);
  }
}

/** All that can change a field's height. */
function showWords(name, { element, rank, unit, note, about }) {
  const { text = "", more = "", idle = false } = noteOf(name) ?? {};
  const lacksUnit = rank === "main" && settingOf(name) !== null && unitBeside(name);
  const line = isOff(name) ? "" : text || (lacksUnit ? valueInWords(name) : "");
  setText(note, line);
  setText(one(".now", about), more);
  setText(unit, rank === "main" ? "" : unitBeside(name));
  element.classList.toggle("idle", idle && !isOff(name));
  if (rank === "qualifier") element.toggleAttribute("hidden", idle && !element.matches(":focus-within"));
}

const shareOf = (name, value) => (value - controls[name].low) / (controls[name].high - controls[name].low);

function showSlider(name, field, value) {
  setAttribute(field.slider, "aria-valuetext", spoken(name));
  setAttribute(field.slider, "style", `--filled: ${value === null ? 0 : shareOf(name, value)}`);
  showLandmarks(name, field);
  if (field.position !== value && !placing) placing = setTimeout(placeSliders);
}

/** As marks on the track, and behind the click as buttons that go there. */
function showLandmarks(name, { marks, about }) {
  const landmarks = (noteOf(name)?.landmarks ?? [])
    .filter(([value]) => value >= controls[name].low && value <= controls[name].high)
    .map(([value, label]) => ({ value, title: `${label}: ${boxText(name, value)}` }));
  const list = one(".landmarks", about);
  if (list.textContent === landmarks.map(({ title }) => title).join("")) return;
  marks.replaceChildren(
    ...landmarks.map(({ value, title }) => make("i", { title, style: `--filled: ${shareOf(name, value)}` })),
  );
  list.replaceChildren(
    ...landmarks.map(({ value, title }) =>
      make("button", { type: "button", className: "quiet", onclick: () => move(name, value) }, title),
    ),
  );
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
    for (const control of opening.controls) {
      const element = one(`#fields #field-${control.name}`);
      if (element && !fields.has(control.name)) adopt(control, element);
    }
    showFields();
    showTyped();
    document.body.dataset.panel = "ready";
    return "ready";
  },
  moved(text, { slider: name }) {
    const [field, value] = [fields.get(name), text === "" ? null : Number(text)];
    if (field.position === value) return;
    field.position = value;
    if (overruled) showFields();
    else move(name, value);
  },
};
dispatchEvent(new Event("panel-script"));
follow(showFields);
followNotes(showFields);
afterDrag(showFields);

// Dash's html.Details does not report that it was opened.
function reportFold({ target }) {
  if (target.id !== "more") return;
  document.removeEventListener("toggle", reportFold, true);
  dash.set_props("more", { open: true });
}
document.addEventListener("toggle", reportFold, true);

const nameOf = (input) => input.closest(".field").id.replace("field-", "");

holdSwipes(
  (slider) => settingOf(nameOf(slider)),
  (slider, value) => {
    overruled = true;
    move(nameOf(slider), value);
  },
);
on("input", "[type=range]", () => {
  overruled = false;
});
onClick(".explain", (button) => {
  const { about } = fields.get(nameOf(button));
  about.hidden = !about.hidden;
  button.ariaExpanded = !about.hidden;
});
// Dash's html.Select reports nothing, and a switch is only a button.
on("change", "#fields select", (select) => move(select.name, select.value));
onClick("#fields [role=switch]", (toggle) => {
  const name = nameOf(toggle);
  const { slider } = fields.get(name);
  if (slider) move(name, settingOf(name) === null ? slider.valueAsNumber : null);
  else move(name, !settingOf(name));
});
