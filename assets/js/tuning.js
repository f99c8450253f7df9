// On a small screen, moving a slider swaps the page for the answer and one chart, so that both stay in sight.

import { all, on, onClick, one } from "./dom.js";
import { follow } from "./state.js";

const small = matchMedia("(max-width: 860px), (max-height: 600px)");
const body = document.body;
const tuning = () => body.classList.contains("tuning");
let watched = "";

/** The chart that the visitor was looking at, or else the first. */
function chartInSight() {
  const foot = one(".sidebar").getBoundingClientRect().top || innerHeight;
  const seen = (chart) => {
    const { top, bottom } = chart.getBoundingClientRect();
    return Math.max(Math.min(bottom, foot) - Math.max(top, 0), 0);
  };
  return all("#blocks > .chart").sort((first, second) => seen(second) - seen(first))[0];
}

function watch() {
  if (!tuning()) return;
  const charts = all("#blocks > .chart");
  const chosen = charts.find((chart) => chart.dataset.block === watched) ?? charts[0];
  for (const chart of charts) chart.classList.toggle("watched", chart === chosen);
}

function start() {
  if (tuning() || !small.matches || body.classList.contains("presenting")) return;
  watched = chartInSight()?.dataset.block;
  // The page keeps its height, and so its place, behind the chart.
  body.style.setProperty("--page-height", `${one(".columns").offsetHeight}px`);
  body.classList.add("tuning");
  body.classList.toggle("timing", Boolean(inHand?.matches("[data-moves]")));
  watch();
}

function stop() {
  body.classList.remove("tuning", "timing");
}

/** @type {Element | null} What the visitor last touched. */
let inHand = null;
function note(/** @type {any} */ { target, key }) {
  inHand = target;
  if (key === "Escape" || (key === "Tab" && body.classList.contains("timing"))) stop();
}
for (const type of ["pointerdown", "keydown"]) body.addEventListener(type, note, true);

follow((cause) => {
  if (cause !== "history" && inHand?.closest("#sidebar-body, [data-moves]")) start();
});
onClick("#whole-page, #dock, .skip", stop);
// The timeline is part of the page, so the page comes back as soon as its block is let go.
on("lostpointercapture", "[data-moves]", () => {
  inHand = null;
  stop();
});
// Trying to scroll the page asks for it back.
for (const type of ["wheel", "touchmove"]) {
  one("#blocks").addEventListener(type, ({ target }) => target.closest(".chart") && stop(), { passive: true });
}
small.addEventListener("change", stop);
one("#card")?.toggleAttribute("open", !small.matches);
document.addEventListener("arranged", watch);
