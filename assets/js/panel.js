// Keeps Dash's controls (dashboard/controls.py) and the selection in step.

import { make, one, opening, setText } from "./dom.js";
import { dismiss, notify } from "./notices.js";
import { follow, selection, setSettings } from "./state.js";

/** The controls in the panel, once Dash has drawn it. */
let offered = [];
/** What each input is known to show, so that the echo of our own update is not taken for the visitor's. */
const shown = new Map();
const keyOf = ({ part, name }) => `${part} ${name}`;
/** The field that the visitor last touched. A change in any other is not theirs. */
let inHand = null;
let notes = {};

/** A number as people type it: "2,5", "50%", "$1,050". NaN if it is not one. */
function readTyped(text, control) {
  const bare = text.replace(/[\s$€%]/g, "").replace("−", "-");
  const groupsThousands = control.high >= 1000 && /^[1-9]\d{0,2}([.,]\d{3})$/.test(bare);
  if (groupsThousands) return Number(bare.replace(/[.,]/, ""));
  const plain = bare.includes(".") ? bare.replace(/,(?=\d{3}\b)/g, "") : bare.replace(",", ".");
  return /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(plain) ? Number(plain) : NaN;
}

function typedValue(text, control) {
  if (control.unset && !text.trim()) return null;
  const number = readTyped(text, control);
  const whole = control.kind === "whole";
  if (number >= control.low && number <= control.high && (!whole || Number.isInteger(number))) return number;
  const allowed = `${whole ? "a whole number" : "a number"} from ${control.low} to ${control.high}`;
  notify("typed", `${control.label} must be ${allowed}, so “${text.slice(0, 40)}” was not used.`, { bad: true });
  return selection.settings[control.name];
}

/** The Dash inputs that stand for a setting, with what each should hold. */
function inputsOf({ name, kind, unset, low }, value) {
  if (kind === "choice") return [[{ part: "choice", name }, "value", value]];
  if (kind === "switch") return [[{ part: "switch", name }, "checked", value]];
  const slider = { part: "slider", name };
  const inputs = [[slider, "value", value ?? shown.get(keyOf(slider)) ?? low]];
  return unset ? [...inputs, [{ part: "unset", name }, "checked", value === null]] : inputs;
}

function moved({ id, value }) {
  if (!offered.length || shown.get(keyOf(id)) === value) return;
  shown.set(keyOf(id), value);
  // Mantine can report a value that we set a moment ago and have since replaced.
  if (inHand !== `field-${id.name}`) return writeInputs();
  dismiss("typed");
  if (id.part === "unset") value = value ? null : shown.get(keyOf({ ...id, part: "slider" }));
  setSettings({ [id.name]: id.part === "slider" ? Number(value.toPrecision(10)) : value }, "control");
}

/** A plain text box: a number box blanks itself on a decimal comma, and Dash's would slow every step of a drag. */
function typedBox(control) {
  const box = make("input", { type: "text", inputMode: "decimal", autocomplete: "off", placeholder: "–" });
  box.ariaLabel = `${control.label}, ${control.unit}, typed`;
  box.onchange = () => {
    dismiss("typed");
    setSettings({ [control.name]: typedValue(box.value, control) }, "control");
  };
  return box;
}

function watchThumb(thumb, name) {
  const report = () => moved({ id: { part: "slider", name }, value: Number(thumb.getAttribute("aria-valuenow")) });
  new MutationObserver(report).observe(thumb, { attributeFilter: ["aria-valuenow"] });
}

function open() {
  offered = opening.controls.filter(({ name }) => one(`#field-${name}`));
  for (const control of offered) {
    for (const [id, , value] of inputsOf(control, window.panelOpening[control.name])) shown.set(keyOf(id), value);
    const thumb = one(`#field-${control.name} [role=slider]`);
    if (!thumb) continue;
    watchThumb(thumb, control.name);
    one(`#field-${control.name} .typed`).replaceChildren(typedBox(control));
  }
  writeInputs();
  showNotes(notes);
  document.body.dataset.panel = "ready";
}

function writeInputs() {
  for (const control of offered) {
    const setting = selection.settings[control.name];
    const box = one(`#field-${control.name} .typed input`);
    if (box && box.value !== String(setting ?? "")) box.value = setting ?? "";
    for (const [id, property, value] of inputsOf(control, setting)) {
      if (shown.get(keyOf(id)) === value) continue;
      shown.set(keyOf(id), value);
      window.dash_clientside.set_props(id, { [property]: value });
    }
  }
}

/** What each control's position means, as the server words it. */
export function showNotes(latest) {
  notes = latest;
  for (const { name, help } of offered) {
    const field = one(`#field-${name}`);
    setText(one(".meaning", field), notes[name]?.text ?? help);
    field.classList.toggle("idle", notes[name]?.idle ?? false);
  }
}

window.addEventListener("panel-moved", (event) => moved(event.detail));
window.addEventListener("panel-opened", open);
if (window.panelOpening) open();
for (const type of ["pointerdown", "keydown", "click"]) {
  const note = ({ target }) => (inHand = target.closest(".typed") ? null : target.closest(".field")?.id);
  document.addEventListener(type, note, true);
}
follow(writeInputs);
