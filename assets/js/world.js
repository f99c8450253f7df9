// The searchable choices of place and virus, and the card that says what they changed.

import { all, locale, make, one, setText, worded } from "./dom.js";
import { replace } from "./history.js";
import { followNotes, latestNotes, profileName } from "./notes.js";
import { dismiss, notify } from "./notices.js";
import { choose, controls, follow, inTurn, move, selection, settingOf, withSettings } from "./state.js";
import { afterDrag, isAboveDrag } from "./steady.js";
import { askAbout } from "./typed.js";

/** Up to this many options are listed as declared, and need no keyboard on a phone. */
const FEW = 12;
const OFFERED = 4;

/** The default first, then by name. */
function inOrder({ options, default: usual }) {
  const entries = Object.entries(options);
  const key = ([value, label]) => (value === usual ? "" : label);
  return entries.length <= FEW
    ? entries
    : entries.sort((first, second) => key(first).localeCompare(key(second), locale));
}

function pick({ name, options, supplies }, value) {
  dismiss("typed");
  const settings = withSettings({ [name]: value }, supplies);
  const edited = supplies.filter((each) => each in selection.settings).map((each) => controls[each].label);
  if (edited.length) replace({ settings }, worded("figures-replaced", { name: options[value] }), { items: edited });
  else choose({ settings }, "step");
}

/** Takes what was typed: the first option, if `boldly` or if there is no doubt. Otherwise a notice says why not. */
async function take(control, typed, asked, boldly) {
  const reply = await asked;
  if (!reply) return;
  const values = reply.options.map(([value]) => value);
  if (!values.length) notify("typed", reply.advice, { bad: true });
  else if (boldly || reply.sure) pick(control, values[0]);
  else {
    const offer = (value) => ({ label: control.options[value], run: () => pick(control, value) });
    notify("typed", worded("which-one", { typed }), { actions: values.slice(0, OFFERED).map(offer), bad: true });
  }
}

function attach(chooser) {
  const control = controls[chooser.dataset.chooser];
  const [box, list] = [one("input", chooser), one("[role=listbox]", chooser)];
  const active = () => one("[aria-selected=true]", list);
  /** @type {Promise<any> | null} The server's options for whatever is typed, since it knows every other name. */
  let asked = null;
  let arrowed = false;

  function point(option) {
    if (!option) return;
    active()?.setAttribute("aria-selected", "false");
    option.ariaSelected = "true";
    box.setAttribute("aria-activedescendant", option.id);
    option.scrollIntoView({ block: "nearest" });
  }

  function row([value, name]) {
    const label = control.options[value];
    const option = make("div", { role: "option", id: `${list.id}-${value}`, onclick: () => close(value) }, label);
    if (!label.includes(name)) option.append(" ", make("small", {}, name));
    return option;
  }

  function fill(options, advice = "") {
    const none = make("div", { role: "option", ariaDisabled: "true", id: `${list.id}-advice` }, advice);
    list.replaceChildren(...(advice ? [none] : options.map(row)));
    list.hidden = false;
    box.ariaExpanded = "true";
    box.setAttribute("aria-activedescendant", none.id); // so that a screen reader says the advice
    if (!advice) point(asked ? list.firstElementChild : one(`#${list.id}-${settingOf(control.name)}`));
  }

  /** The name moves behind the caret, so that typing replaces it. */
  function open() {
    [box.placeholder, box.value] = [profileName(control.name), ""];
    search();
  }

  async function search() {
    arrowed = false;
    asked = box.value.trim() ? askAbout(`options/${control.name}`, box.value) : null;
    if (!asked) return fill(inOrder(control));
    const mine = asked;
    const reply = await mine;
    if (reply && asked === mine) fill(reply.options, reply.advice);
  }

  function close(picked) {
    [asked, arrowed, list.hidden, box.ariaExpanded] = [null, false, true, "false"];
    list.replaceChildren();
    box.removeAttribute("aria-activedescendant");
    show();
    if (!picked) return;
    inTurn(() => pick(control, picked));
    if (matchMedia("(pointer: coarse)").matches) box.blur(); // puts a phone's keyboard away
  }

  function finish(boldly) {
    if (arrowed && boldly && active()) return active().click();
    const [typed, pending] = [box.value, asked];
    close();
    if (pending) inTurn(() => take(control, typed, pending, boldly));
  }

  function step(towards) {
    arrowed = true;
    point(active()?.[towards]);
  }

  const isOpen = () => asked || !list.hidden;

  function show() {
    if (isOpen() || box.value === profileName(control.name)) return;
    box.value = box.title = profileName(control.name);
    if (box === document.activeElement) box.select();
  }

  if (Object.keys(control.options).length <= FEW) box.inputMode = "none";
  box.onclick = () => isOpen() || open();
  box.oninput = search;
  box.onblur = () => document.hasFocus() && finish(false); // another window is not another choice
  box.onkeydown = (event) => {
    if (event.isComposing) return;
    if (event.key === "Tab") return finish(true);
    const actions = isOpen()
      ? {
          ArrowDown: () => step("nextElementSibling"),
          ArrowUp: () => step("previousElementSibling"),
          Enter: () => finish(true),
          Escape: () => close(),
        }
      : { ArrowDown: open, Enter: open };
    if (!(event.key in actions)) return;
    event.preventDefault();
    event.stopPropagation();
    actions[event.key]();
  };
  list.onmousedown = (event) => event.preventDefault(); // the box keeps the focus

  // Whatever was done before this script arrived.
  if (box.value !== box.defaultValue) {
    box.value = added(box.defaultValue, box.value);
    search();
    if (box !== document.activeElement) finish(false);
  } else if (box === document.activeElement) open();
  follow(show);
  followNotes(show);
}

/** What was typed into the middle of `name`, or all of `text` if it was typed over it. */
function added(name, text) {
  const caret = [...name].findIndex((letter, at) => letter !== text[at]);
  const [head, tail] = caret < 0 ? [name, ""] : [name.slice(0, caret), name.slice(caret)];
  return text.length > name.length && text.endsWith(tail) ? text.slice(head.length, text.length - tail.length) : text;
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
