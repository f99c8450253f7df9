// The lines and bars of a picture as a Plotly figure that lies exactly over them. Axes and labels stay the picture's.

/**
 * @typedef {{kind: string, prefix: string, suffix: string, range: [number, number]}} Axis
 * @typedef {{name: string, style: string, thin: boolean, colour: string | string[], x: number[], y: number[],
 *   low?: number[], high?: number[], hover?: string[][], links: string[] | null}} Trace
 * @typedef {{x: Axis, y: Axis, sideways: boolean, pointwise: boolean, barWidth: number, traces: Trace[]}} Figure
 * As present/screen/markup.py sends it.
 */

/** In ems, as in chart.css. */
const DASHES = { dashed: [0.46, 0.31], dotted: [0.15, 0.23] };
const [THICK, THIN, SPECK] = [0.185, 0.115, 0.38];

// Plotly reads a few HTML tags in any text, and users' names must stay text.
const literal = (text) => text.replace(/&/g, "&amp;").replace(/</g, "&lt;").replace(/>/g, "&gt;");
const wrapped = (text) => (text.match(/\S.{0,43}(?=\s|$)|\S{1,44}/gu) ?? []).map(literal).join("<br>");

/** The server counts days as spreadsheets do. */
const asDate = (day) => new Date(Date.UTC(1899, 11, 30) + day * 86_400_000).toISOString();

/** @param {Trace} trace @param {Figure} chart @param {number} em @returns {object | object[]} */
function plotlyTraces(trace, chart, em) {
  const { style, colour } = trace;
  const dated = chart.x.kind === "date";
  const along = dated ? trace.x.map(asDate) : trace.x;
  const at = (levels) => (chart.sideways ? { x: levels, y: along, orientation: "h" } : { x: along, y: levels });
  const common = {
    ...at(trace.y),
    name: literal(trace.name),
    customdata: trace.links ?? undefined,
    hovertext: trace.hover?.map((lines) => lines.filter(Boolean).map(wrapped).join("<br>")),
    hovertemplate: trace.hover ? "%{hovertext}<extra></extra>" : "%{y}",
  };
  if (style === "bars") {
    const width = chart.barWidth * (dated ? 86_400_000 : 1);
    return { ...common, type: "bar", width, marker: { color: colour, line: { width: 0 } } };
  }
  // A dot's shape stays in the picture, above the lines.
  if (style === "dots") return { ...common, mode: "markers", marker: { color: colour, size: em, opacity: 0 } };
  if (style === "cloud")
    return { ...common, mode: "markers", marker: { color: colour, size: SPECK * em, opacity: 0.4 } };
  const line = {
    ...common,
    mode: "lines",
    line: {
      color: colour,
      width: style === "area" ? 0 : (trace.thin ? THIN : THICK) * em,
      dash: DASHES[style]?.map((length) => `${length * em}px`).join(","),
    },
    ...(style === "area" && { stackgroup: "stack", fillcolor: `${colour}d9` }),
  };
  if (!trace.low) return line;
  const edge = { mode: "lines", line: { width: 0 }, hoverinfo: "skip" };
  const band = { ...edge, ...at(trace.high), fill: chart.sideways ? "tonextx" : "tonexty", fillcolor: `${colour}2b` };
  return [{ ...edge, ...at(trace.low) }, band, line];
}

/** An axis whose `range` lies between two `ends`, given as shares of the canvas. It runs on to the canvas's edges. */
function plotlyAxis({ kind, prefix, suffix, range: [low, high] }, [start, end]) {
  const range = [0, 1].map((edge) => low + ((edge - start) * (high - low)) / (end - start));
  return {
    type: kind === "log" || kind === "date" ? kind : "linear",
    range: kind === "date" ? range.map(asDate) : range,
    visible: false,
    fixedrange: true,
    tickprefix: prefix,
    ticksuffix: suffix,
    hoverformat: kind === "date" ? "%-d %b %Y" : ",.3~r",
    spikethickness: 1,
  };
}

/** Browsers start an SVG element on a whole pixel. @param {Element} element */
function pixelsOf(element) {
  const { x, y, width, height } = element.getBoundingClientRect();
  return new DOMRect(Math.round(x), Math.round(y), width, height);
}

/** @param {Figure} chart @param {Element} canvas @param {Element} marks The box of the picture's own lines. */
export function figure(chart, canvas, marks) {
  const [outer, inner] = [pixelsOf(canvas), pixelsOf(marks)];
  const [width, height] = [Math.round(outer.width), Math.round(outer.height)];
  const { fontSize, fontFamily, color } = getComputedStyle(canvas);
  const em = parseFloat(fontSize);
  const [left, right] = [inner.left, inner.right].map((edge) => (edge - outer.left) / width);
  const [bottom, top] = [inner.bottom, inner.top].map((edge) => 1 - (edge - outer.top) / height);
  return {
    data: chart.traces.flatMap((trace) => plotlyTraces(trace, chart, em)),
    layout: {
      width,
      height,
      margin: { l: 0, r: 0, t: 0, b: 0 },
      font: { family: fontFamily },
      paper_bgcolor: "rgba(0,0,0,0)",
      plot_bgcolor: "rgba(0,0,0,0)",
      showlegend: false,
      dragmode: false,
      barmode: "overlay",
      hovermode: chart.pointwise ? "closest" : "x unified",
      hoverlabel: { bgcolor: "#fff", bordercolor: "#aab1bc", namelength: 40, font: { color, size: 0.92 * em } },
      xaxis: plotlyAxis(chart.sideways ? chart.y : chart.x, [left, right]),
      yaxis: chart.sideways ? plotlyAxis(chart.x, [top, bottom]) : plotlyAxis(chart.y, [bottom, top]),
    },
    config: { displayModeBar: false, showTips: false, doubleClick: false },
  };
}
