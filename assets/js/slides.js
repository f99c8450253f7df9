// Fits one finding to the screen: its type shrinks a little, and what still does not fit goes on further pages.

import { all, one } from "./dom.js";
import { mainCharts } from "./screen.js";

/** Of the usual size. present.css keeps small text readable at each. */
const SIZES = [1, 0.93, 0.86, 0.8];
const stage = one("main");

/** What may go on a page of its own, as groups of elements. A scorecard leads, and the caveat is on every page. */
function piecesOf(slide) {
  if (slide.id === "summary") {
    const rows = all(".scorecard tbody tr", slide).map((row) => [row]);
    return [...rows, all(".answer, .warning", slide)];
  }
  if (slide.matches(".chart")) return [];
  const pieces = all(one(".maps", slide) ? ".maps > *" : "tbody tr, li", slide);
  // A subheading stays with the row after it.
  return pieces
    .filter((piece) => !piece.matches(".subheading"))
    .map((piece) =>
      piece.previousElementSibling?.matches(".subheading") ? [piece.previousElementSibling, piece] : [piece],
    );
}

const overflows = (element) =>
  element.scrollHeight > element.clientHeight + 1 || element.scrollWidth > element.clientWidth + 1;
/** As when a long key leaves a plot no room. */
const crushed = (plot) => plot.offsetHeight < innerHeight / 12;
const fits = (slide) => ![stage, slide].some(overflows);

function showOnly(pieces, page) {
  for (const piece of pieces) {
    for (const element of piece) element.classList.toggle("off-page", !page.includes(piece));
  }
}

function paginate(slide, pieces) {
  stage.style.setProperty("--fit", SIZES.at(-1));
  /** @type {Element[][][]} */
  const pages = [[]];
  for (const piece of pieces) {
    const page = pages[pages.length - 1];
    showOnly(pieces, [...page, piece]);
    if (page.length && !fits(slide)) pages.push([piece]);
    else page.push(piece);
  }
  return pages;
}

const shrinkToFit = (slide) =>
  SIZES.some((size) => {
    stage.style.setProperty("--fit", size);
    return fits(slide);
  });

/** The answer has the charts of its four figures beside it, or two under a scorecard. */
const beside = () => (one(".scorecard") ? mainCharts().slice(0, 2) : all(".slide.chart:has(.tile-value)"));

/** Figures whose charts are not on the screen stand in a row at its foot. */
function showOnScreen(shown) {
  for (const each of all("main .slide")) each.classList.toggle("current", shown.includes(each));
  const figures = all(".slide.chart:not(.current) .heading:has(.tile-value)");
  one("#other-figures").replaceChildren(...figures.map((figure) => figure.cloneNode(true)));
}

/** Puts a page of `slide` on the screen, and returns how many it has. */
export function showPage(slide, number) {
  const pieces = piecesOf(slide);
  showOnly(pieces, pieces);
  if (slide.id === "summary") {
    showOnScreen([slide, ...beside()]);
    if (shrinkToFit(slide) && !all(".current .picture .area").some(crushed)) return 1;
  }
  showOnScreen([slide]);
  if (shrinkToFit(slide)) return 1;
  const pages = paginate(slide, pieces);
  showOnly(pieces, pages[Math.min(number, pages.length - 1)]);
  shrinkToFit(slide);
  return pages.length;
}
