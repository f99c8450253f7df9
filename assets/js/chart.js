// Lays Plotly over each chart in sight, to add figures on hover and links on click.
//
// Plotly is most of the page's weight and takes longer to draw than a model to solve. So it loads last, and works only
// while the page is at rest.

import { make, one, opening } from "./dom.js";
import { figure } from "./figure.js";

const REST_MS = 200;
/** An embedded chart is a guest on another's page, and loads Plotly only for someone who points at it. */
const NOT_YET = '[data-state="solving"], .explorer:not([data-panel="ready"]), .embedded:not(:hover)';

/** @type {Set<Element>} */
const inSight = new Set();
let library;
let resting = 0;

function rest(ms = REST_MS) {
  clearTimeout(resting);
  resting = setTimeout(takeOver, ms);
}

/** One chart at a time, so that a slider never waits for more than one. */
function takeOver() {
  const canvas = [...inSight].find((each) => !each.matches(".live") && each.clientWidth);
  if (!canvas || document.body.matches(NOT_YET)) return;
  if (!window.Plotly) return loadLibrary();
  const plot = one(".plot", canvas);
  const firstTime = !plot.data;
  canvas.classList.add("live");
  window.Plotly.react(plot, figure(JSON.parse(one("script", canvas).textContent), canvas));
  if (firstTime) followLinks(plot);
  rest(0);
}

function loadLibrary() {
  if (library) return;
  library = make("script", { src: document.body.dataset.plotly, onload: () => rest(0), onerror: forgetLibrary });
  document.head.append(library);
}

/** The pictures go on serving, and the next change tries again. */
function forgetLibrary() {
  library.remove();
  library = undefined;
}

function followLinks(plot) {
  const linkOf = ({ points }) => points[0]?.customdata;
  plot.on("plotly_hover", (event) => plot.classList.toggle("on-link", Boolean(linkOf(event))));
  plot.on("plotly_unhover", () => plot.classList.remove("on-link"));
  plot.on("plotly_click", (event) => {
    if (!linkOf(event)) return;
    // A real link, so that return.js sees it as it sees any other.
    const link = plot.appendChild(make("a", { href: opening.root + linkOf(event) }));
    link.click();
    link.remove();
  });
}

/** Call it when a canvas's picture has changed. @param {Element} canvas */
export function showPicture(canvas) {
  canvas.classList.remove("live");
  rest();
}

const sizes = new ResizeObserver((entries) => {
  for (const { target } of entries) showPicture(target);
});
const sight = new IntersectionObserver((entries) => {
  for (const { target, isIntersecting } of entries) inSight[isIntersecting ? "add" : "delete"](target);
  rest();
});

/** @param {Element} canvas */
export function watch(canvas) {
  sizes.observe(canvas);
  sight.observe(canvas);
}

/** @param {Element} canvas */
export function forget(canvas) {
  sizes.unobserve(canvas);
  sight.unobserve(canvas);
  inSight.delete(canvas);
  window.Plotly?.purge(one(".plot", canvas));
}

new MutationObserver(() => rest()).observe(document.body, { attributeFilter: ["data-state", "data-panel"] });
document.body.addEventListener("pointerenter", () => rest(0));
