// Pinned scenarios: adding, naming, loading and removing them, and choosing the baseline.

import { all, onClick, one, opening, setText, stamp, worded } from "./dom.js";
import { replace, replaceSettings } from "./history.js";
import { sameSettings, writeLink } from "./link.js";
import { notify } from "./notices.js";
import { keepPins } from "./saved.js";
import { ask } from "./server.js";
import { choose, follow, inTurn, modelRoutes, selection, shownNames } from "./state.js";

const [menu, list] = [one("#options-menu"), one("#pins ul")];

async function pin() {
  const { settings, pins } = selection;
  if (pins.some((each) => sameSettings(each.settings, settings))) {
    menu.open = true;
    return notify("pinning", worded("pinned-already"), { brief: true });
  }
  if (pins.length >= opening.mostPins) {
    menu.open = true;
    const text = worded("pins-full", { most: opening.mostPins });
    return notify("pinning", text, { bad: true, brief: true });
  }
  try {
    const name = selection.name || (await ask(`${modelRoutes}/name?${writeLink({ settings, pins })}`)).name;
    await learnNames([...selection.pins, { name, settings }]);
    choose({ pins: [...selection.pins, { name, settings }], name: "" }, "step");
    keepPins();
    if (![one("#pin"), document.body].includes(document.activeElement)) return; // the visitor has gone on
    menu.open = true;
    // Ready to be renamed, unless that would raise a phone's keyboard.
    if (matchMedia("(pointer: fine)").matches) {
      const box = one("li:last-child input", list);
      box.focus();
      box.select();
    }
  } catch (error) {
    notify("pinning", worded("not-pinned", { reason: error.message }), { bad: true });
  }
}

function remove(index) {
  const { pins, baseline } = selection;
  const moved = baseline === null || baseline === index ? null : baseline - Number(baseline > index);
  replace({ pins: pins.toSpliced(index, 1), baseline: moved }, worded("pin-removed"), { afterUndo: keepPins });
  keepPins([pins[index]]);
  (one("[data-do=remove]", list) ?? one("#pin")).focus();
}

function rename(index, name) {
  const old = selection.pins[index];
  choose({ pins: selection.pins.with(index, { ...old, name: name.trim() || old.name }) });
  keepPins([old]);
}

/** A row of the scorecard is known by its colour. The sliders' row is a pin too, when it matches the baseline's. */
function renameOption(colour, name) {
  const { pins, settings } = selection;
  let index = opening.pinKeys.findIndex((key) => key.colour === colour);
  if (index < 0) index = pins.findIndex((each) => sameSettings(each.settings, settings));
  if (index < 0) choose({ name: name.trim() });
  else rename(index, name);
}

function editName(button) {
  const { colour } = button.closest("tr").dataset;
  const whole = selection.pins[opening.pinKeys.findIndex((key) => key.colour === colour)]?.name;
  // A label may be cut short, and a name must not lose its end by being edited.
  const before = button.textContent.endsWith("…")
    ? (whole ?? (selection.name || button.textContent))
    : button.textContent;
  const box = Object.assign(one("[type=text]", stamp("#pin-template")), { value: before, ariaLabel: button.title });
  box.onblur = () => {
    box.onblur = null;
    box.replaceWith(button);
    if (box.value !== before) renameOption(colour, box.value);
  };
  box.onkeydown = (event) => {
    if (event.key === "Escape") box.value = before;
    else if (event.key !== "Enter" || event.isComposing) return;
    event.preventDefault();
    box.blur();
    button.focus();
  };
  button.replaceWith(box);
  box.focus();
  box.select();
}

function setBaseline(baseline) {
  choose({ baseline });
  keepPins();
}

function addRow(index) {
  const row = stamp("#pin-template");
  one("[type=text]", row).onchange = (event) => rename(index, event.target.value);
  one("[type=text]", row).ariaLabel = worded("pin-name", { number: index + 1 });
  one("[type=radio]", row).onchange = () => setBaseline(index);
  one("[data-do=load]", row).onclick = () =>
    inTurn(() => replaceSettings(selection.pins[index].settings, worded("pin-loaded")));
  one("[data-do=remove]", row).onclick = () => remove(index);
  list.append(row);
}

function showPins(cause) {
  const { pins, baseline, story, settings } = selection;
  one("#pins .note").toggleAttribute("hidden", !pins.some((each) => sameSettings(each.settings, settings)));
  if (cause === "control") return;
  one("#pins").hidden = !pins.length || Boolean(story);
  one("#pin").hidden = Boolean(story);
  setText(one("#pin-count"), String(pins.length || ""));
  one("#own-baseline").checked = baseline === null;
  one("#own-baseline").parentElement.hidden = baseline === null;
  while (list.children.length > pins.length) list.lastElementChild.remove();
  while (list.children.length < pins.length) addRow(list.children.length);
  fillRows(pins.map(({ name }) => translations.get(name) ?? name));
  learnNames(pins).then((news) => news && showPins());
}

/** The names of pins in the page's language, once the server has given them. */
const translations = new Map();

async function learnNames(pins) {
  const names = pins.length ? await shownNames(writeLink({ pins })) : [];
  const news = names.filter((name, index) => name !== (translations.get(pins[index].name) ?? pins[index].name));
  names.forEach((name, index) => void translations.set(pins[index].name, name));
  return news.length > 0;
}

function fillRows(names) {
  const { baseline } = selection;
  all("li", list).forEach((row, index) => {
    const name = names[index];
    const { colour, shape } = opening.pinKeys[index];
    Object.assign(one("[type=text]", row), { value: name, title: name });
    one("[type=radio]", row).checked = baseline === index;
    one("[type=radio]", row).ariaLabel = worded("pin-baseline", { name });
    one("path", row).setAttribute("d", shape);
    one("path", row).style.fill = baseline === index ? "var(--baseline)" : colour;
    one("[data-do=load]", row).ariaLabel = worded("pin-load", { name });
    one("[data-do=remove]", row).ariaLabel = worded("pin-remove", { name });
  });
}

one("#pin").onclick = () => inTurn(pin);
one("#own-baseline").onchange = () => setBaseline(null);
onClick("[data-rename]", editName);
follow(showPins);
