// Presenting: one finding a screen, stepped by the arrow keys, with the main sliders at hand.

import { all, one, setText } from "./dom.js";
import { drawCharts } from "./screen.js";
import { selection } from "./state.js";
import { stepStory, storyLength } from "./stories.js";

const STEPS = { ArrowRight: 1, ArrowDown: 1, PageDown: 1, ArrowLeft: -1, ArrowUp: -1, PageUp: -1 };
const body = document.body;
const presenting = () => body.classList.contains("presenting");
let place = 0;

/** In a story, each step is one screen: its words over the chart that it speaks of. */
function showSlide() {
  if (!presenting()) return;
  const slides = all("main .slide");
  place = Math.min(Math.max(place, 0), slides.length - 1);
  const current = selection.story ? slides[1] : slides[place];
  for (const slide of slides) slide.classList.toggle("current", slide === current);
  const [number, count] = selection.story ? [selection.step + 1, storyLength()] : [place + 1, slides.length];
  setText(one("#slide-number"), `${number} of ${count}`);
  drawCharts();
}

function step(by) {
  if (selection.story) return selection.step + by < storyLength() && stepStory(by);
  place += by;
  showSlide();
}

function start() {
  body.classList.add("presenting");
  one("#stage").hidden = false;
  place = 0;
  showSlide();
  one("#next-slide").focus();
  // Phones and embedded pages may refuse; the slides fill the window all the same.
  document.documentElement.requestFullscreen?.().catch(() => {});
}

function stop() {
  if (!presenting()) return;
  body.classList.remove("presenting", "no-sliders");
  one("#stage-sliders").ariaPressed = true;
  one("#stage").hidden = true;
  if (document.fullscreenElement) document.exitFullscreen();
  one("#present").focus();
}

document.addEventListener("keydown", (event) => {
  if (!presenting() || event.altKey || event.ctrlKey || event.metaKey) return;
  if (event.key === "Escape") return stop();
  // A control keeps the arrow keys; a presenter's clicker sends the page keys, which always step.
  const inControl = event.target.closest("input, [role=slider]") && event.key.startsWith("Arrow");
  if (!(event.key in STEPS) || inControl) return;
  event.preventDefault();
  step(STEPS[event.key]);
});
// After a thumb is dragged with the mouse, the arrows go back to the slides.
document.addEventListener("pointerup", () => {
  setTimeout(() => presenting() && document.activeElement.matches("[role=slider]") && one("#next-slide").focus(), 50);
});
document.addEventListener("fullscreenchange", () => document.fullscreenElement || stop());
document.addEventListener("arranged", showSlide);
one("#present").onclick = start;
one("#leave-stage").onclick = stop;
one("#next-slide").onclick = () => step(1);
one("#previous-slide").onclick = () => step(-1);
one("#stage-sliders").onclick = ({ target }) => (target.ariaPressed = !body.classList.toggle("no-sliders"));
