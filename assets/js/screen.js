// Paints what dashboard/pieces.py sends, touching only the parts whose content has changed.

import { Chart } from "./chart.js";
import { all, make, one } from "./dom.js";

let pieces = {};
let slots = {};
const blocks = new Map();

const openTables = () => all(".chart details[open]").map((details) => details.closest(".chart").dataset.block);

/** Tells the server what need not be sent, and which charts' figures are wanted. */
export const screenHeaders = () => ({ "X-Held": Object.keys(pieces).join(","), "X-Tables": openTables().join(",") });

export function onTableOpened(refresh) {
  one("#blocks").addEventListener("toggle", (event) => event.target.open && refresh(), true);
}

/** HTML here was made, and escaped, by the server's templates. `painters` take the slots that are not HTML. */
export async function paint(reply, { steady = true, painters = {} } = {}) {
  pieces = Object.fromEntries(Object.entries(reply.pieces).map(([name, piece]) => [name, piece ?? pieces[name]]));
  for (const [slot, name] of Object.entries(reply.slots)) {
    if (painters[slot]) painters[slot](pieces[name]);
    else if (slots[slot] !== name) one(`#${slot}`).innerHTML = pieces[name];
  }
  slots = reply.slots;
  arrange(reply.blocks);
  for (const outline of reply.blocks) fill(blocks.get(outline.id), outline, steady);
  document.dispatchEvent(new Event("arranged"));
  await drawCharts();
  document.dispatchEvent(new Event("painted"));
}

export function drawCharts() {
  const charts = [...blocks.values()].flatMap(({ chart }) => chart ?? []);
  const boxes = charts.map((chart) => chart.measure());
  return Promise.all(charts.map((chart, index) => chart.drawIfSeen(boxes[index])));
}

function arrange(outlines) {
  for (const [id, block] of blocks) {
    if (outlines.some((outline) => outline.id === id && Boolean(outline.frame) === Boolean(block.chart))) continue;
    (block.chart ?? block.element).remove();
    blocks.delete(id);
  }
  const holder = one("#blocks");
  outlines.forEach(({ id, frame }, place) => {
    if (!blocks.has(id)) {
      const chart = frame ? new Chart() : null;
      const element = chart?.element ?? make("section", { className: "block wide slide" });
      element.dataset.block = id;
      blocks.set(id, { chart, element });
    }
    const { element } = blocks.get(id);
    if (holder.children[place] !== element) holder.insertBefore(element, holder.children[place] ?? null);
  });
}

function fill(block, { html, frame, traces, table }, steady) {
  const content = html ?? [frame, ...traces].join();
  if (content !== block.content && html) block.element.innerHTML = pieces[html];
  if (content !== block.content && frame) {
    const whole = traces.map((name) => ({ ...pieces[name], x: pieces[pieces[name].x] }));
    block.chart.update(pieces[frame], whole, steady);
  }
  if (frame && table !== block.table) one(".figures", block.element).innerHTML = table ? pieces[table] : "";
  Object.assign(block, { content, table });
}

window.addEventListener("beforeprint", () => blocks.forEach(({ chart }) => chart?.draw()));
