// Keeps Dash's controls (dashboard/controls.py) and the selection in step.

import { one, opening, setText } from "./dom.js";
import { dismiss, notify } from "./notices.js";
import { follow, selection, setSettings } from "./state.js";

const controls = new Map(opening.controls.map((control) => [control.name, control]));
/** What each input is known to show, so that the echo of our own update is not taken for the visitor's. */
const shown = new Map();
const keyOf = ({ part, name }) => `${part} ${name}`;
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

function valueFrom({ part, name }, value) {
  const control = controls.get(name);
  if (part === "typed") return typedValue(value ?? "", control);
  if (part === "unset") return value ? null : shown.get(keyOf({ part: "slider", name }));
  return part === "slider" ? Number(value.toPrecision(10)) : value;
}

function displayOf(id) {
  const value = selection.settings[id.name];
  if (id.part === "typed") return String(value ?? "");
  if (id.part === "unset") return value === null;
  return value ?? shown.get(keyOf(id));
}

function readInputs() {
  const changes = {};
  const opened = shown.size > 0;
  for (const { id, value } of window.panelInputs ?? []) {
    if (shown.get(keyOf(id)) === value) continue;
    shown.set(keyOf(id), value);
    if (!opened) continue;
    dismiss("typed");
    changes[id.name] = valueFrom(id, value);
  }
  if (Object.keys(changes).length) setSettings(changes, "control");
  else if (!opened && shown.size) {
    writeInputs();
    showNotes(notes);
    document.body.dataset.panel = "ready";
  }
}

function writeInputs() {
  for (const { id, property } of window.panelInputs ?? []) {
    const value = displayOf(id);
    if (!shown.size || shown.get(keyOf(id)) === value) continue;
    shown.set(keyOf(id), value);
    window.dash_clientside.set_props(id, { [property]: value });
  }
}

/** What each control's position means, as the server words it. */
export function showNotes(latest) {
  notes = latest;
  for (const { name, help } of opening.controls) {
    const field = one(`#field-${name}`);
    if (!field) continue;
    setText(one(".meaning", field), notes[name]?.text ?? help);
    field.classList.toggle("idle", notes[name]?.idle ?? false);
  }
}

window.addEventListener("panel", readInputs);
readInputs();
follow(writeInputs);
