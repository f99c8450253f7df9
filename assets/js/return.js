// Keeps what was set up on each model's page for as long as this browser tab is open, and adds it to links that lead
// back there: from the masthead, the overview, or a point or row on a deeper page.

/** What a link to one scenario leaves out: see scenarios/link.py. */
const BESIDE_THE_SLIDERS = /^(pin\d+(\..+)?|baseline|view|show|story|step)$/;

const anchor = (/** @type {string} */ selector) =>
  /** @type {HTMLAnchorElement | null} */ (document.querySelector(selector));
const here = anchor("a[data-model][aria-current]")?.dataset.model;

/** The tabs carry the whole link. */
const linkHere = () => anchor(".tabs a:last-child")?.search ?? "";

function remember() {
  try {
    if (here) sessionStorage.setItem(`covidmodels:left:${here}`, linkHere());
  } catch {
    // The tabs and the browser's Back button still lead to it.
  }
}

/** @param {string} model */
function leftAt(model) {
  try {
    return model === here ? linkHere() : (sessionStorage.getItem(`covidmodels:left:${model}`) ?? "");
  } catch {
    return "";
  }
}

/** @param {Event} event */
function carry(event) {
  const link = event.target instanceof Element && event.target.closest("a[href]");
  if (!(link instanceof HTMLAnchorElement) || !link.closest(".masthead, .card, #blocks")) return;
  const model = link.dataset.model ?? link.pathname.match(/\/models\/(\w+)(\/[\w-]+)?$/)?.[1];
  if (!model || link.origin !== location.origin) return;
  link.dataset.query ??= link.search;
  const own = [...new URLSearchParams(link.dataset.query)].filter(([name]) => name !== "lang");
  if (own.some(([name]) => BESIDE_THE_SLIDERS.test(name))) return;
  const kept = [...new URLSearchParams(leftAt(model))].filter(([name]) => !own.length || BESIDE_THE_SLIDERS.test(name));
  link.search = new URLSearchParams([...own, ...kept]).toString();
}

/** Every page that a link leads to opens in this one's language. @param {Event} event */
function carryLanguage(event) {
  const link = event.target instanceof Element && event.target.closest("a[href]:not([lang], [download], .skip)");
  if (!(link instanceof HTMLAnchorElement) || link.origin !== location.origin) return;
  const fields = new URLSearchParams(link.search);
  const { lang, dataset } = document.documentElement;
  if ("carriesLanguage" in dataset) fields.set("lang", lang);
  else if (fields.has("lang")) fields.delete("lang");
  else return;
  link.search = String(fields);
}

// Before the browser follows, opens or copies the link.
for (const kind of ["click", "auxclick", "contextmenu"]) {
  document.addEventListener(kind, remember, true);
  document.addEventListener(kind, carry, true);
  document.addEventListener(kind, carryLanguage, true);
}
window.addEventListener("pagehide", remember);

const search = document.querySelector(".explorer") && anchor(".tabs a[href*='/best']");
const [arrival] = /** @type {PerformanceNavigationTiming[]} */ (performance.getEntriesByType("navigation"));
if (search && arrival?.type === "navigate" && document.referrer.split("?")[0] === search.origin + search.pathname) {
  window.addEventListener("load", () => import("./found.js"));
}
