// Names each line where it ends, nudging the names apart where lines end together.

import { make } from "./dom.js";

/** Where a value falls between an axis's ends, from 0 to 1. */
function share(value, axis, { range: [from, to] }) {
  if (axis.kind === "date")
    return (
      (Date.parse(value) - Date.parse(from.slice(0, 10))) /
      (Date.parse(to.slice(0, 10)) - Date.parse(from.slice(0, 10)))
    );
  return axis.kind === "category" ? 1 : ((axis.kind === "log" ? Math.log10(value) : value) - from) / (to - from);
}

const heights = new Map();

/** Remembered, because measuring makes the browser lay the page out again. */
function heightOf(element, room) {
  const key = `${room} ${element.textContent}`;
  if (!heights.has(key)) heights.set(key, element.offsetHeight + 2);
  return heights.get(key);
}

function spread(labels, floor) {
  labels.sort((a, b) => a.middle - b.middle || b.mean - a.mean);
  let edge = 0;
  for (const label of labels) {
    label.top = Math.max(label.middle - label.height / 2, edge);
    edge = label.top + label.height;
  }
  edge = floor;
  for (const label of labels.reverse()) edge = label.top = Math.min(label.top, edge - label.height);
}

/** `layout` is Plotly's, once drawn, and `room` the width kept for the names on the right. */
export function labelLines(holder, traces, frame, { width, height, margin, xaxis, yaxis }, room) {
  const [floor, rightmost] = [height - margin.b, width - room];
  let stacked = 0;
  const labels = traces.flatMap((trace) => {
    const last = trace.y.findLastIndex((value) => value !== null);
    if (last < 0) return [];
    const level = trace.style === "area" ? (stacked += trace.y[last]) - trace.y[last] / 2 : trace.y[last];
    const end = margin.l + share(trace.x[last], frame.x, xaxis) * (width - margin.l - margin.r) + 8;
    const left = end < rightmost - room ? end : rightmost;
    return {
      element: make(
        "span",
        { className: trace.style, style: `color:${trace.colour};left:${left}px;width:${room}px` },
        trace.name,
      ),
      inside: left < rightmost,
      mean: trace.y.reduce((sum, value) => sum + value, 0) / trace.y.length,
      middle: Math.min(Math.max(Math.round(floor - share(level, frame.y, yaxis) * (floor - margin.t)), 0), floor),
    };
  });
  holder.replaceChildren(...labels.map((label) => label.element));
  for (const label of labels) label.height = heightOf(label.element, room);
  for (const inside of [true, false])
    spread(
      labels.filter((label) => label.inside === inside),
      floor + (inside ? 0 : margin.b / 4),
    );
  for (const { element, top } of labels) element.style.top = `${top}px`;
}
