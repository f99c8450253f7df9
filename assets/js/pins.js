// Pinned scenarios: naming them, choosing the baseline, and keeping them in this browser.

import { all, kept, one, opening, stamp } from "./dom.js";
import { sameSettings, writeLink } from "./link.js";
import { dismiss, notify, reportBadLink } from "./notices.js";
import { choose, follow, readLink, selection } from "./state.js";

const STORAGE_KEY = `pins:${opening.model}`;
const list = one("#pins ul");

/** They are stored as a link, so that one format, with one reader, serves both. */
export function keepPins() {
  const { pins, baseline } = selection;
  kept.set(STORAGE_KEY, pins.length ? writeLink({ pins, baseline }) : null);
  dismiss("pins");
}

function editPins(changes) {
  choose(changes);
  keepPins();
}

function freshName() {
  const taken = (name) => selection.pins.some((pin) => pin.name === name);
  const preset = opening.presets.find(({ settings }) => sameSettings(settings, selection.settings));
  return [preset?.name, ..."ABCD".split("").map((letter) => `Scenario ${letter}`)].find((name) => name && !taken(name));
}

function pin() {
  const twin = selection.pins.find(({ settings }) => sameSettings(settings, selection.settings));
  if (twin)
    return notify("pinning", "This scenario is pinned already. Move a slider, then pin the next.", { brief: true });
  if (selection.pins.length >= opening.mostPins) {
    return notify("pinning", `Up to ${opening.mostPins} scenarios can be pinned. Remove one to make room.`, {
      bad: true,
    });
  }
  editPins({ pins: [...selection.pins, { name: freshName(), settings: selection.settings }] });
  one("li:last-child input", list).select();
}

function remove(index) {
  const { pins, baseline } = selection;
  const moved = baseline === null || baseline === index ? null : baseline - (baseline > index);
  editPins({ pins: pins.filter((_, place) => place !== index), baseline: moved });
  notify("pinning", "The pin was removed.", { actions: [{ label: "Undo", run: () => editPins({ pins, baseline }) }] });
  one("#pin").focus();
}

function rename(index, input) {
  const name = input.value.trim() || selection.pins[index].name;
  input.value = name;
  editPins({ pins: selection.pins.map((each, place) => (place === index ? { ...each, name } : each)) });
}

function addRow(index) {
  const row = stamp("#pin-template");
  one("[type=text]", row).onchange = (event) => rename(index, event.target);
  one("[type=radio]", row).onchange = () => editPins({ baseline: index });
  one("[data-do=load]", row).onclick = () => choose({ settings: selection.pins[index].settings });
  one("[data-do=remove]", row).onclick = () => remove(index);
  one("[type=text]", row).ariaLabel = `Name of pinned scenario ${index + 1}`;
  list.append(row);
}

function showPins(cause) {
  if (cause === "control") return;
  const { pins, baseline, story } = selection;
  one("#pins").hidden = !pins.length || Boolean(story);
  one("#pin").hidden = Boolean(story);
  one("#own-baseline").checked = baseline === null;
  while (list.children.length > pins.length) list.lastElementChild.remove();
  while (list.children.length < pins.length) addRow(list.children.length);
  all("li", list).forEach((row, index) => {
    const { name } = pins[index];
    one("[type=text]", row).value = name;
    one("[type=radio]", row).checked = baseline === index;
    one("[type=radio]", row).ariaLabel = `Baseline: ${name}`;
    one(".swatch", row).style.background = baseline === index ? "var(--baseline)" : opening.pinColours[index];
    one("[data-do=load]", row).ariaLabel = `Load ${name} onto the sliders`;
    one("[data-do=remove]", row).ariaLabel = `Remove ${name}`;
  });
}

export async function restorePins() {
  const stored = kept.get(STORAGE_KEY);
  if (!stored) return;
  try {
    const { selection: saved, problems } = await readLink(stored);
    reportBadLink(problems);
    choose({ pins: saved.pins, baseline: saved.baseline });
  } catch (error) {
    notify("pins", `Your saved pins could not be opened. ${error.message}`, {
      bad: true,
      actions: [{ label: "Try again", run: restorePins }],
    });
  }
}

/** A link shows what its sender saw, so pins from this browser are only offered beside it. */
function offerStoredPins() {
  const stored = kept.get(STORAGE_KEY);
  if (!stored || selection.story || stored === writeLink({ pins: selection.pins, baseline: selection.baseline }))
    return;
  if (!location.search) return restorePins();
  const text = "This browser has other pinned scenarios saved. Changing the pins here will replace them.";
  notify("pins", text, { actions: [{ label: "Bring them back", run: restorePins }] });
}

one("#pin").onclick = pin;
one("#own-baseline").onchange = () => editPins({ baseline: null });
follow(showPins);
offerStoredPins();
