// The strip of measures on the charts' time axis: dragging them, stepping them by keyboard, and switching them on.

import { all, make, one, setAttribute, setText } from "./dom.js";
import { followNotes, noteOf, spoken } from "./notes.js";
import { controls, follow, move, settingOf } from "./state.js";
import { followDrag } from "./swipes.js";

const KEY_STEPS = { ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1, Home: -Infinity, End: Infinity };

const strip = one("#timeline");
const tracks = all("#timeline [data-start]");
const usualHint = one("#timeline-hint")?.textContent;
/** The level at which each measure was last switched off. */
const lastLevels = {};

function onSteps(name, value) {
  const { low, high, step } = controls[name];
  return Math.min(Math.max(low + step * Math.round((value - low) / step), low), high);
}

const isOn = ({ dataset: { level } }) => !level || settingOf(level) !== 0;

function switchTo(track, wanted) {
  const { level } = track.dataset;
  if (wanted === isOn(track)) return;
  if (!wanted) lastLevels[level] = settingOf(level);
  move(level, wanted ? (lastLevels[level] ?? onSteps(level, controls[level].high / 2)) : 0);
}

function attach(grip, track) {
  const name = grip.dataset.moves;
  const moveTo = (week) => {
    grip.focus({ preventScroll: true });
    switchTo(track, true);
    move(name, onSteps(name, week));
  };
  grip.onkeydown = (event) => {
    if (!(event.key in KEY_STEPS) || event.altKey || event.metaKey) return;
    event.preventDefault();
    moveTo(settingOf(name) + KEY_STEPS[event.key] * controls[name].step);
  };
  grip.onpointerdown = (down) => {
    const weeks = Number(strip.style.getPropertyValue("--weeks"));
    const weeksPerPixel = weeks / grip.parentElement.clientWidth;
    // An end that lies beyond the strip is drawn at its edge, and is dragged from there.
    const from = Math.min(
      settingOf(name),
      name === track.dataset.length ? weeks - settingOf(track.dataset.start) : weeks,
    );
    const [before, wasOn] = [settingOf(name), isOn(track)];
    grip.setPointerCapture(down.pointerId);
    followDrag(down, {
      moved: (pixels) => moveTo(from + pixels * weeksPerPixel),
      undone() {
        move(name, before);
        switchTo(track, wasOn);
      },
    });
  };
  grip.onclick = () => switchTo(track, true);
}

function showTracks() {
  for (const track of tracks) {
    const { start, length, level } = track.dataset;
    setAttribute(
      track,
      "style",
      `--start: ${settingOf(start)}; --length: ${length ? settingOf(length) : "var(--weeks)"}`,
    );
    track.classList.toggle("off", !isOn(track));
    if (level) setAttribute(one("[role=switch]", track), "aria-checked", isOn(track));
    for (const grip of all("[data-moves]", track)) {
      const name = grip.dataset.moves;
      setAttribute(grip, "aria-valuenow", settingOf(name));
      setAttribute(grip, "aria-valuetext", spoken(name));
    }
  }
  showHint();
}

/** The measure in hand, in the words of its sliders. */
function showHint() {
  const track = tracks.find((each) => each.contains(document.activeElement) && isOn(each));
  const names = track ? [track.dataset.level, track.dataset.start, track.dataset.length] : [];
  const notes = names.map((name) => noteOf(name)?.text).filter(Boolean);
  setText(one("#timeline-hint"), notes.join(" · ") || usualHint);
}

function showTicks({ ticks }) {
  const axis = one("#ticks");
  if (axis.textContent === ticks.map(([, label]) => label).join("")) return;
  axis.replaceChildren(...ticks.map(([week, label]) => make("span", { style: `--start: ${week}` }, label)));
}

if (strip) {
  for (const track of tracks) {
    for (const grip of all("[data-moves]", track)) attach(grip, track);
    one("[role=switch]", track)?.addEventListener("click", () => switchTo(track, !isOn(track)));
  }
  strip.addEventListener("focusin", showHint);
  strip.addEventListener("focusout", showHint);
  strip.hidden = false;
  follow(showTracks);
  followNotes(showTracks);
  followNotes(showTicks);
}
