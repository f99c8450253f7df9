// The searchable choices of place and virus, and the card that says what they changed.

import { all, make, one, setText, worded } from "./dom.js";
import { replace } from "./history.js";
import { followNotes, latestNotes, profileName } from "./notes.js";
import { choose, controls, follow, inTurn, move, selection, settingOf, withSettings } from "./state.js";
import { afterDrag, isAboveDrag } from "./steady.js";
import { readTyped } from "./typed.js";

const plain = (text) =>
  text
    .normalize("NFD")
    .replace(/[^\p{L}\p{N} ]/gu, "")
    .trim()
    .toLowerCase();

/** Up to this many options are listed as declared, and need no keyboard on a phone. */
const FEW = 12;

/** The default first, then by name. */
function inOrder({ options, default: usual }) {
  const entries = Object.entries(options);
  const key = ([value, label]) => (value === usual ? "" : label);
  return entries.length <= FEW ? entries : entries.sort((first, second) => key(first).localeCompare(key(second), "en"));
}

/** The options that hold `text`: first by their code or whole name, then by its start. */
function matching(control, text) {
  const sought = plain(text);
  const rank = ([value, label]) => {
    const name = plain(label);
    return [plain(value) === sought || name === sought, name.startsWith(sought), name.includes(sought)].indexOf(true);
  };
  return inOrder(control)
    .filter((option) => rank(option) >= 0)
    .sort((first, second) => rank(first) - rank(second));
}

function pick({ name, options, supplies }, value) {
  const settings = withSettings({ [name]: value }, supplies);
  const edited = supplies.filter((each) => each in selection.settings).map((each) => controls[each].label);
  if (edited.length) replace({ settings }, worded("figures-replaced", { name: options[value] }), { items: edited });
  else choose({ settings }, "step");
}

function attach(chooser) {
  const control = controls[chooser.dataset.chooser];
  const [box, list] = [one("input", chooser), one("[role=listbox]", chooser)];
  const active = () => one("[aria-selected=true]", list);

  function point(option) {
    if (!option) return;
    active()?.setAttribute("aria-selected", "false");
    option.ariaSelected = "true";
    box.setAttribute("aria-activedescendant", option.id);
    option.scrollIntoView({ block: "nearest" });
  }

  function open(text) {
    const rows = matching(control, text).map(([value, label]) =>
      make("div", { role: "option", id: `${list.id}-${value}`, onclick: () => close(value) }, label),
    );
    const none = make(
      "div",
      { role: "option", ariaDisabled: "true" },
      "Not listed under that name. Press Enter to look it up.",
    );
    list.replaceChildren(...(rows.length ? rows : [none]));
    list.hidden = false;
    box.ariaExpanded = "true";
    point(text ? rows[0] : document.getElementById(`${list.id}-${settingOf(control.name)}`));
  }

  function close(picked) {
    list.hidden = true;
    list.replaceChildren();
    box.ariaExpanded = "false";
    box.removeAttribute("aria-activedescendant");
    show();
    if (!picked) return;
    inTurn(() => pick(control, picked));
    if (matchMedia("(pointer: coarse)").matches) box.blur(); // puts a phone's keyboard away
  }

  /** The server knows other names, and the nearest to a misspelt one. */
  function lookUp(text) {
    close();
    inTurn(async () => {
      const value = await readTyped(control.name, text);
      if (value !== undefined) pick(control, value);
    });
  }

  function show() {
    if (!list.hidden || box.value === profileName(control.name)) return;
    box.value = box.title = profileName(control.name);
    if (box === document.activeElement) box.select();
  }

  if (Object.keys(control.options).length <= FEW) box.inputMode = "none";
  box.onclick = () => {
    if (!list.hidden) return;
    box.select();
    open("");
  };
  box.oninput = () => open(box.value);
  box.onblur = () => close();
  box.onkeydown = (event) => {
    const actions = list.hidden
      ? { ArrowDown: () => box.click(), Enter: () => box.click() }
      : {
          ArrowDown: () => point(active()?.nextElementSibling),
          ArrowUp: () => point(active()?.previousElementSibling),
          Enter: () => (active() ? active().click() : lookUp(box.value)),
          Escape: () => close(),
        };
    if (!(event.key in actions)) return;
    event.preventDefault();
    event.stopPropagation();
    actions[event.key]();
  };
  list.onmousedown = (event) => event.preventDefault(); // the box keeps the focus
  follow(show);
  followNotes(show);
}

function showCard() {
  const [element, text, { card }] = [one("#card"), one("#card div"), latestNotes()];
  if (isAboveDrag(element)) return;
  element.hidden = !card;
  if (!card || text.textContent === card.paragraphs.join("")) return;
  setText(one("summary span", element), card.title);
  text.replaceChildren(...card.paragraphs.map((paragraph) => make("p", {}, paragraph)));
}

function attachSwitch(label) {
  const box = one("input", label);
  box.onchange = () => {
    const { setting, on, off } = latestNotes().switch;
    move(setting, box.checked ? on : off);
  };
  if (box.checked !== box.defaultChecked) box.onchange(); // before this script arrived
  function show() {
    const offered = latestNotes().switch;
    if (!isAboveDrag(label)) label.toggleAttribute("hidden", !offered);
    if (!offered) return;
    box.checked = settingOf(offered.setting) !== offered.off;
    setText(one("span", label), offered.label);
  }
  for (const when of [follow, followNotes, afterDrag]) when(show);
}

all("[data-chooser]").forEach(attach);
if (one("#card")) {
  attachSwitch(one("#world-switch"));
  for (const when of [followNotes, afterDrag]) when(showCard);
}
