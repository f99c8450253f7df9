// A picture's points as an unseen Plotly figure that lies exactly over them, for figures on hover.

import { language, locale, one } from "./dom.js";

/**
 * @typedef {{kind: string, prefix?: string, suffix?: string, range: [number, number]}} Axis
 * @typedef {{name: string, style: string, colour: string, x: number[], y: number[], hover?: string[][],
 *   links: string[] | null}} Trace
 * @typedef {{x: Axis, y: Axis, sideways: boolean, pointwise: boolean, barWidth: number, traces: Trace[]}} Figure
 * As present/chart/hover.py sends it.
 */

const DASHES = { dashed: "dash", dotted: "dot" };

// Plotly reads a few HTML tags in any text, and users' names must stay text.
const literal = (text) => text.replace(/&/g, "&amp;").replace(/</g, "&lt;").replace(/>/g, "&gt;");
const wrapped = (text) => (text.match(/\S.{0,43}(?=\s|$)|\S{1,44}/gu) ?? []).map(literal).join("<br>");

/** Plotly knows only English months, so other languages get their own form in digits. */
function dateFormat() {
  if (language === "en") return "%-d %b %Y";
  const codes = { day: "%d", month: "%m", year: "%Y" };
  return new Intl.DateTimeFormat(locale)
    .formatToParts()
    .map(({ type, value }) => codes[type] ?? value)
    .join("");
}

function separators() {
  const parts = new Intl.NumberFormat(locale).formatToParts(10_000.5);
  return ["decimal", "group"].map((wanted) => parts.find(({ type }) => type === wanted)?.value).join("");
}

/** The server counts days as spreadsheets do. */
const asDate = (day) => new Date(Date.UTC(1899, 11, 30) + day * 86_400_000).toISOString();

/** @param {Trace} trace @param {Figure} chart */
function plotlyTrace({ name, style, colour, x, y, hover, links }, chart) {
  const along = chart.x.kind === "date" ? x.map(asDate) : x;
  return {
    ...(chart.sideways ? { x: y, y: along, orientation: "h" } : { x: along, y }),
    ...(style === "bars"
      ? { type: "bar", width: chart.barWidth }
      : { mode: style === "dots" || style === "cloud" ? "markers" : "lines" }),
    ...(style === "area" && { stackgroup: "stack" }),
    name: literal(name),
    line: { color: colour, dash: DASHES[style] },
    marker: { color: colour },
    customdata: links ?? undefined,
    hovertext: hover?.map((lines) => lines.filter(Boolean).map(wrapped).join("<br>")),
    hovertemplate: hover ? "%{hovertext}<extra></extra>" : "%{y}",
  };
}

/** An axis whose `range` lies between two `ends`, given as shares of the canvas. It runs on to the canvas's edges. */
function plotlyAxis({ kind, prefix = "", suffix = "", range: [low, high] }, [start, end]) {
  const range = [0, 1].map((edge) => low + ((edge - start) * (high - low)) / (end - start));
  return {
    type: kind === "log" || kind === "date" ? kind : "linear",
    range: kind === "date" ? range.map(asDate) : range,
    visible: false,
    fixedrange: true,
    tickprefix: prefix,
    ticksuffix: suffix,
    hoverformat: kind === "date" ? dateFormat() : ",.3~r",
  };
}

/** @param {Figure} chart @param {Element} canvas */
export function figure(chart, canvas) {
  const [outer, inner] = [canvas, one(".area", canvas)].map((each) => each.getBoundingClientRect());
  const y = { ...chart.y, range: JSON.parse(one(".levels", canvas).dataset.range) };
  const [width, height] = [Math.round(outer.width), Math.round(outer.height)];
  const { fontSize, fontFamily, color } = getComputedStyle(canvas);
  const [left, right] = [inner.left, inner.right].map((edge) => (edge - outer.left) / width);
  const [bottom, top] = [inner.bottom, inner.top].map((edge) => 1 - (edge - outer.top) / height);
  return {
    data: chart.traces.map((trace) => plotlyTrace(trace, chart)),
    layout: {
      width,
      height,
      margin: { l: 0, r: 0, t: 0, b: 0 },
      font: { family: fontFamily },
      paper_bgcolor: "rgba(0,0,0,0)",
      plot_bgcolor: "rgba(0,0,0,0)",
      separators: separators(),
      showlegend: false,
      dragmode: false,
      barmode: "overlay",
      hovermode: chart.pointwise ? "closest" : "x unified",
      hoverlabel: {
        bgcolor: "#fff",
        bordercolor: "#aab1bc",
        namelength: 40,
        font: { color, size: parseFloat(fontSize) },
      },
      xaxis: {
        ...plotlyAxis(chart.sideways ? y : chart.x, [left, right]),
        showspikes: !chart.pointwise,
        spikethickness: 1,
      },
      yaxis: chart.sideways ? plotlyAxis(chart.x, [top, bottom]) : plotlyAxis(y, [bottom, top]),
    },
    config: { displayModeBar: false, showTips: false, doubleClick: false },
  };
}
