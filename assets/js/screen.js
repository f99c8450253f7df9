// Swaps in what present/screen/markup.py sends. All HTML here was made, and escaped, by the server's templates.

import { holdScale } from "./axes.js";
import { forget, showPicture, watch } from "./chart.js";
import { all, make, one, setAttribute } from "./dom.js";

/** @typedef {{slots: Record<string, string>, blocks: {id: string, html: string}[]}} Reply */

const holder = one("#blocks");
/** The HTML that each slot and block was last given. @type {WeakMap<Element, string>} */
const given = new WeakMap();

const parsed = (html) => make("template", { innerHTML: html }).content;
const blocksShown = () => all(":scope > [data-block]", holder);
const shapeOf = (block) =>
  [block.tagName, block.children.length, ...all("[data-part]", block).map((part) => part.dataset.part)].join();

/** Tells the server which folds are open, since it leaves the others empty. */
export const screenHeaders = () => ({
  "X-Tables": all("[data-asks][open]")
    .map((fold) => fold.dataset.asks)
    .join(","),
});

export function onTableOpened(refresh) {
  holder.addEventListener("toggle", ({ target }) => target.matches("[data-asks][open]") && refresh(), true);
}

/** While `steady`, charts keep their scales if they can. @param {Reply} reply */
export function paint({ slots, blocks }, { steady = true } = {}) {
  for (const [id, html] of Object.entries(slots)) {
    const slot = one(`#${id}`);
    if (!slot || given.get(slot) === html) continue;
    matchChildren(slot, parsed(html));
    given.set(slot, html);
  }
  const before = blocksShown();
  const after = blocks.map(({ id, html }) => {
    const old = before.find((block) => block.dataset.block === id);
    // Even the same picture must be swapped in to let go of a held scale.
    const block = old && steady && given.get(old) === html ? old : renewed(old, html, steady);
    given.set(block, html);
    return block;
  });
  for (const block of before.filter((each) => !after.includes(each))) {
    all(".canvas", block).forEach(forget);
    block.remove();
  }
  arrange(after);
  document.dispatchEvent(new Event("arranged"));
  document.dispatchEvent(new Event("painted"));
}

/** The `old` block with new parts; or a new block, if it is of another kind. */
function renewed(old, html, steady) {
  const next = parsed(html).firstElementChild;
  if (!old || shapeOf(old) !== shapeOf(next)) {
    all(".canvas", document.adoptNode(next)).forEach(watch);
    if (!old?.matches(".appendix") || !next.matches(".appendix")) return next;
    // A fold that has just been filled or emptied keeps its summary, which has the focus.
    all(".canvas", old).forEach(forget);
    one(":scope > div", old)?.remove();
    match(one("summary", old), one("summary", next));
    old.append(...all(":scope > div", next));
    return old;
  }
  const canvas = one(".canvas", old);
  if (!canvas) {
    matchChildren(old, next);
    return old;
  }
  if (steady) holdScale(old, next);
  showPicture(canvas);
  old.classList.toggle("wide", next.matches(".wide"));
  const parts = all("[data-part]", next);
  for (const [place, part] of all("[data-part]", old).entries()) match(part, parts[place]);
  return old;
}

/** Changes only what differs, so that the browser has little to lay out again. What the visitor opened stays open. */
function match(old, next) {
  if (old.isEqualNode(next)) return;
  if (old.nodeName !== next.nodeName || !old.attributes) return old.replaceWith(next);
  for (const name of old.getAttributeNames())
    if (name !== "open" && !next.hasAttribute(name)) old.removeAttribute(name);
  for (const { name, value } of next.attributes) setAttribute(old, name, value);
  matchChildren(old, next);
}

function matchChildren(old, next) {
  const [had, wanted] = [[...old.childNodes], [...next.childNodes]];
  if (had.length !== wanted.length) return old.replaceChildren(...wanted);
  for (const [place, child] of had.entries()) match(child, wanted[place]);
}

/** Moves only those that are out of place, and leaves alone whatever else stands among them. */
function arrange(blocks) {
  for (const [place, block] of blocks.entries()) {
    const there = blocksShown()[place];
    if (there !== block) holder.insertBefore(block, there ?? null);
  }
  const [timeline, last] = [one("#timeline"), mainCharts().at(-1)];
  if (timeline && last && last.nextElementSibling !== timeline && !timeline.matches(":focus-within"))
    last.after(timeline);
}

/** Those of the first screen: the charts among the first four blocks. */
export const mainCharts = () =>
  blocksShown()
    .slice(0, 4)
    .filter((block) => block.matches(".chart"));

arrange(blocksShown());
all(".canvas", holder).forEach(watch);
holder.addEventListener(
  "toggle",
  ({ target }) => target.matches(".about[open]") && target.scrollIntoView({ block: "nearest" }),
  true,
);

/** Paper cannot be unfolded. */
export function unfoldForPaper() {
  for (const folded of all(":is(.appendix:has(> div), .about, #caveats):not([open])")) {
    folded.open = true;
    addEventListener("afterprint", () => folded.removeAttribute("open"), { once: true });
  }
}
addEventListener("beforeprint", unfoldForPaper);
