// A small screen has room for one chart under the answer. These buttons choose it, and a slider brings both into sight.

import { all, make, one, setAttribute, setText } from "./dom.js";
import { mainCharts } from "./screen.js";
import { follow } from "./state.js";

const small = matchMedia("(max-width: 860px), (max-height: 480px)");
const switches = one("#outcomes");
let watched = "";

function watch(id = watched) {
  watched = id;
  const charts = mainCharts();
  const chosen = charts.find((chart) => chart.dataset.block === id) ?? charts[0];
  const tiled = charts.filter((chart) => one(".tile-label", chart));
  for (const chart of all("#blocks > .chart")) {
    chart.classList.toggle("watched", chart === chosen);
    chart.classList.toggle("unwatched", chart !== chosen && tiled.includes(chart));
  }
  while (switches.children.length > tiled.length) switches.lastElementChild.remove();
  for (const [place, chart] of tiled.entries()) {
    const button = switches.children[place] ?? switches.appendChild(make("button", { type: "button" }));
    setText(button, one(".tile-label", chart).textContent);
    setAttribute(button, "aria-pressed", chart === chosen);
    button.onclick = () => watch(chart.dataset.block);
  }
}

/** Whether the visitor can see most of it above the sliders. */
function inSight(picture) {
  const sliders = one(".sidebar").getBoundingClientRect();
  const foot = sliders.width > innerWidth / 2 ? sliders.top : innerHeight;
  const { top, bottom, height } = picture.getBoundingClientRect();
  return height > 0 && Math.min(bottom, foot) - Math.max(top, 0) > 0.9 * height;
}

/** @type {Element | undefined} */
let lastTouched;
for (const type of ["pointerdown", "keydown"]) {
  document.addEventListener(type, (/** @type {any} */ { target }) => (lastTouched = target), true);
}

follow((cause) => {
  if (cause !== "control" || !small.matches || !lastTouched?.closest(".sidebar")) return;
  one("#timeline :focus")?.blur(); // a finger on a slider leaves the focus where it was, and the chart stuck to the top
  // The first chart belongs with the answer. Someone who has scrolled on to another is left there.
  const seen = all(".canvas, .scorecard").filter(inSight);
  const beyond = seen.some((picture) => !picture.closest(".watched:has(.tile-label)"));
  if (!beyond && !(seen.length && inSight(one("#answer")))) one("#summary").scrollIntoView();
});
watch();
document.addEventListener("arranged", () => watch());
