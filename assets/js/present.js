// Presenting: the answer over its main charts, then one finding a screen, with the main sliders a button away.

import { all, make, on, one, setText, worded } from "./dom.js";
import { dismiss } from "./notices.js";
import { showPage } from "./slides.js";
import { follow, selection } from "./state.js";
import { stepStory, storyLength, strayed } from "./stories.js";

const STEPS = { ArrowRight: 1, ArrowDown: 1, PageDown: 1, ArrowLeft: -1, ArrowUp: -1, PageUp: -1 };
const body = document.body;
const presenting = () => body.classList.contains("presenting");
/** The number of pages of each slide. */
let pageCounts = [];
let [place, page] = [0, 0];
/** Like any open fold, it is named in each request: this one asks for axes with room for a slider's whole travel. */
const travel = make("details", { hidden: true });

const showNumber = (number, total) => setText(one("#slide-number"), worded("place-among", { number, total }));

/** In a story, each step is one screen: its words over the chart that it speaks of. */
function show() {
  if (!presenting()) return;
  const every = all("main .slide");
  if (selection.story) {
    showPage(strayed() && one(".scorecard") ? every[0] : every[1], 0);
    return showNumber(selection.step + 1, storyLength());
  }
  if (every.length !== pageCounts.length) pageCounts = every.map((slide) => showPage(slide, 0));
  place = Math.min(place, every.length - 1);
  pageCounts[place] = showPage(every[place], page);
  page = Math.min(page, pageCounts[place] - 1);
  const sum = (counts) => counts.reduce((total, count) => total + count, 0);
  showNumber(sum(pageCounts.slice(0, place)) + page + 1, sum(pageCounts));
}

function grab(slider) {
  const asks = `travel:${slider.closest(".field").id.replace("field-", "")}`;
  if (travel.isConnected && travel.dataset.asks === asks) return;
  one("#blocks").append(travel);
  travel.open = false;
  travel.dataset.asks = asks;
  travel.open = true;
}

function layOut() {
  pageCounts = [];
  show();
}

function step(by) {
  dismiss("undo");
  if (selection.story) return stepStory(by, { mayLeave: false });
  if (page + by >= 0 && page + by < pageCounts[place]) page += by;
  else if (place + by in pageCounts) [place, page] = [place + by, by > 0 ? 0 : Infinity];
  show();
}

function setSliders(shown) {
  body.classList.toggle("no-sliders", !shown);
  one("#stage-sliders").ariaPressed = shown;
  layOut();
}

function start() {
  dismiss("undo");
  body.classList.add("presenting");
  body.toggleAttribute("data-ghosts", true);
  one("#stage").hidden = false;
  [place, page] = [0, 0];
  setSliders(false);
  one("#next-slide").focus();
  // Phones and embedded pages may refuse; the slides fill the window all the same.
  document.documentElement.requestFullscreen?.().catch(() => {});
}

function stop() {
  if (!presenting()) return;
  body.classList.remove("presenting", "no-sliders");
  body.removeAttribute("data-ghosts");
  one("#stage").hidden = true;
  for (const each of [travel, ...all(".ghost")]) each.remove();
  if (document.fullscreenElement) document.exitFullscreen();
  one("#present").focus();
}

on("keydown", ".presenting", (_, event) => {
  if (event.altKey || event.ctrlKey || event.metaKey) return;
  if (event.key === "Escape") return stop();
  // A control keeps the arrow keys; a presenter's clicker sends the page keys, which always step.
  const inControl = event.target.closest("input, select") && event.key.startsWith("Arrow");
  if (!(event.key in STEPS) || inControl) return;
  event.preventDefault();
  step(STEPS[event.key]);
});
// After a thumb is dragged with the mouse, the arrows go back to the slides.
on("click", ".presenting [type=range]", () => one("#next-slide").focus());
for (const type of ["focusin", "pointerdown"]) on(type, ".presenting .field [type=range]", grab);
// With several options, only the first slide has every outcome.
follow((cause) => {
  if (cause === "control" && one(".scorecard")) [place, page] = [0, 0];
});
document.addEventListener("fullscreenchange", () => document.fullscreenElement || stop());
document.addEventListener("arranged", show);
addEventListener("resize", layOut);
one("#present").onclick = start;
one("#leave-stage").onclick = stop;
one("#next-slide").onclick = () => step(1);
one("#previous-slide").onclick = () => step(-1);
one("#stage-sliders").onclick = () => setSliders(body.classList.contains("no-sliders"));
