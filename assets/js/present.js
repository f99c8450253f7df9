// Presenting: one finding a screen, stepped by the arrow keys, with the main sliders a button away.

import { all, on, one, setText } from "./dom.js";
import { dismiss } from "./notices.js";
import { showPage } from "./slides.js";
import { selection } from "./state.js";
import { stepStory, storyLength } from "./stories.js";

const STEPS = { ArrowRight: 1, ArrowDown: 1, PageDown: 1, ArrowLeft: -1, ArrowUp: -1, PageUp: -1 };
const body = document.body;
const presenting = () => body.classList.contains("presenting");
const slides = () => all("main .slide:not(.appendix)");
/** The number of pages of each slide. */
let pageCounts = [];
let [place, page] = [0, 0];

/** In a story, each step is one screen: its words over the chart that it speaks of. */
function show() {
  if (!presenting()) return;
  const every = slides();
  if (selection.story) {
    showPage(every[1] ?? every[0], 0);
    return setText(one("#slide-number"), `${selection.step + 1} of ${storyLength()}`);
  }
  if (every.length !== pageCounts.length) pageCounts = every.map((slide) => showPage(slide, 0));
  place = Math.min(place, every.length - 1);
  pageCounts[place] = showPage(every[place], page);
  page = Math.min(page, pageCounts[place] - 1);
  const sum = (counts) => counts.reduce((total, count) => total + count, 0);
  setText(one("#slide-number"), `${sum(pageCounts.slice(0, place)) + page + 1} of ${sum(pageCounts)}`);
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
  one("#stage").hidden = true;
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
document.addEventListener("fullscreenchange", () => document.fullscreenElement || stop());
document.addEventListener("arranged", show);
addEventListener("resize", layOut);
one("#present").onclick = start;
one("#leave-stage").onclick = stop;
one("#next-slide").onclick = () => step(1);
one("#previous-slide").onclick = () => step(-1);
one("#stage-sliders").onclick = () => setSliders(body.classList.contains("no-sliders"));
