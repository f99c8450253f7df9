// Pins kept in this browser.
//
// Each pin has an entry of its own, which goes only when that pin is removed or renamed. So neither another tab nor
// a new pin can erase it. One more entry holds the set that was last edited, for its order and its baseline.
// All are links, so that one format, with one reader, serves both.

import { inTodaysFormat, offerCorrections } from "./corrected.js";
import { kept, make, onClick, one, opening, setText, worded } from "./dom.js";
import { replace } from "./history.js";
import { writeLink } from "./link.js";
import { notify, reportBadLink } from "./notices.js";
import { choose, follow, inTurn, readLink, selection, shownNames } from "./state.js";

const LAST_SET = `pins:${opening.model}`;
const ONE_PIN = `pin:${opening.model}:`;

/** With its fields sorted, so that a pin is known again whichever release wrote it. */
function sorted(fields) {
  const query = new URLSearchParams(fields);
  query.sort();
  return String(query);
}

const linkOf = (pin) => sorted(writeLink({ pins: [pin] }));
const nameIn = (link) => new URLSearchParams(link).get("pin1") ?? "";

/** A link to several pins as a link for each. */
function split(link) {
  const fields = [...new URLSearchParams(link)];
  const format = fields.filter(([key]) => key === "format");
  return fields
    .filter(([key]) => /^pin\d+$/.test(key))
    .map(([pin]) => fields.filter(([key]) => key.split(".")[0] === pin))
    .map((own) => sorted([...own.map(([key, value]) => [key.replace(/\d+/, "1"), value]), ...format]));
}

const lastSet = () => split(inTodaysFormat(kept.get(LAST_SET) ?? ""));

/** Files each pin that an earlier release saved under the link that it has now, so that it is known again. */
function refile() {
  for (const key of kept.keys(ONE_PIN)) {
    const today = ONE_PIN + sorted(inTodaysFormat(key.slice(ONE_PIN.length)));
    if (today === key) continue;
    kept.set(today, kept.get(key));
    if (kept.get(today)) kept.set(key, null);
  }
}

/** The last set's pins in their order, then the others, newest first. */
function savedLinks() {
  const keys = kept.keys(ONE_PIN).sort((first, second) => Number(kept.get(second)) - Number(kept.get(first)));
  return [...new Set([...lastSet(), ...keys.map((key) => key.slice(ONE_PIN.length))])];
}

function save(link) {
  if (!kept.get(ONE_PIN + link)) kept.set(ONE_PIN + link, String(Date.now()));
}

/** Saves the pins on the page, and forgets those that are `gone`. */
export function keepPins(gone = []) {
  const { pins, baseline } = selection;
  lastSet().forEach(save); // earlier releases kept only the set
  for (const pin of gone) kept.set(ONE_PIN + linkOf(pin), null);
  pins.map(linkOf).forEach(save);
  kept.set(LAST_SET, pins.length ? writeLink({ pins, baseline }) : null);
  showSaved();
}

function forget(link) {
  const set = kept.get(LAST_SET);
  lastSet().forEach(save);
  if (lastSet().includes(link)) kept.set(LAST_SET, null);
  kept.set(ONE_PIN + link, null);
  showSaved();
  const run = () => {
    save(link);
    kept.set(LAST_SET, kept.get(LAST_SET) ?? set);
    showSaved();
  };
  notify("undo", worded("saved-forgotten"), { actions: [{ label: worded("undo"), run }] });
}

function onOffer() {
  const shown = selection.pins.map(linkOf);
  return savedLinks().filter((link) => !shown.includes(link));
}

/** Adds these saved pins to the page's. If there is no room for them, they take their place. */
async function bringBack(links, cause = /** @type {import("./state.js").Cause} */ ("step")) {
  try {
    const read = await Promise.all(links.map(readLink));
    reportBadLink(read.flatMap(({ problems }) => problems));
    const pins = read.flatMap((each) => each.selection.pins);
    const chosen = lastSet()[Number(new URLSearchParams(kept.get(LAST_SET) ?? "").get("baseline")) - 1];
    const baseline = links.includes(chosen) ? links.indexOf(chosen) : null;
    if (!selection.pins.length) choose({ pins, baseline }, cause);
    else if (selection.pins.length + pins.length <= opening.mostPins)
      choose({ pins: [...selection.pins, ...pins] }, cause);
    else replace({ pins, baseline }, worded("saved-replaced", { most: opening.mostPins }));
  } catch (error) {
    notify("pins", worded("saved-not-opened", { reason: error.message }), { bad: true });
  }
}

/** All that are on offer, if they fit; otherwise the last set, or the newest. */
function firstChoice() {
  const offered = onOffer();
  const set = offered.filter((link) => lastSet().includes(link));
  return offered.length > opening.mostPins && set.length ? set : offered.slice(0, opening.mostPins);
}

export const restorePins = () => inTurn(() => firstChoice().length && bringBack(firstChoice(), "choice"));

function row(link) {
  const name = nameIn(link);
  const title = make("span", { dir: "auto" }, name);
  shownNames(link).then(([shown = name]) => setText(title, shown));
  const button = (label, run) =>
    make(
      "button",
      { type: "button", className: "quiet", ariaLabel: worded(`${label}-one`, { name }), onclick: run },
      worded(label),
    );
  const pin = button("pin-again", () => inTurn(() => onOffer().includes(link) && bringBack([link])));
  pin.disabled = selection.pins.length >= opening.mostPins;
  return make(
    "li",
    {},
    title,
    pin,
    button("forget", () => forget(link)),
  );
}

function showSaved(cause) {
  if (cause === "control") return;
  refile();
  const offered = selection.story ? [] : onOffer();
  one("#saved").hidden = !offered.length;
  setText(one("#saved summary"), worded("saved-count", { number: offered.length }));
  one("#saved ul").replaceChildren(...offered.map(row));
}

onClick("#bring-back", () => inTurn(() => firstChoice().length && bringBack(firstChoice())));
addEventListener("storage", showSaved);
follow(showSaved);
// Pins that came in someone's link are not saved for having been corrected.
offerCorrections((was) => was.some((pin) => savedLinks().includes(linkOf(pin))) && keepPins(was));
// A link shows what its sender saw, so beside one this browser's pins are only offered.
if (/^(\?lang=[\w-]*)?$/.test(location.search)) restorePins();
