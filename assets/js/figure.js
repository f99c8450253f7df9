// A chart of core/display.py as a Plotly figure.

const INK = "#1c2430";
const MUTED = "#566070";
const GRID = "#e6e8ec";
const DASHES = { line: "solid", dashed: "6px,4px", dotted: "2px,3px", area: "solid" };
const SYMBOLS = ["circle", "diamond", "square", "triangle-up", "star", "triangle-down", "cross", "x"];
const GLYPHS = ["●", "◆", "■", "▲", "★", "▼", "✚", "✖"];

export const isLine = (trace) => trace.style in DASHES;

// Plotly reads a few HTML tags in any text, and users' names must stay text.
const literal = (text) => text.replace(/&/g, "&amp;").replace(/</g, "&lt;").replace(/>/g, "&gt;");

function wrapped(text, width) {
  const lines = [];
  for (const word of text.split(" ")) {
    if (lines.length && `${lines.at(-1)} ${word}`.length <= width) lines.push(`${lines.pop()} ${word}`);
    else lines.push(word);
  }
  return lines.map(literal).join("<br>");
}

const digits = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 3 });
function printed(value, axis) {
  if (value === null || typeof value === "string") return value ?? "";
  const rounded = Number(value.toFixed(4));
  return `${rounded < 0 ? "−" : ""}${axis.prefix}${digits.format(Math.abs(rounded))}${axis.suffix}`;
}

const dotRank = (trace, traces) => traces.filter((each) => each.style === "dots").indexOf(trace) % SYMBOLS.length;
export const legendGlyph = (trace, traces) =>
  trace.style === "bars" ? "■" : trace.style === "dots" ? GLYPHS[dotRank(trace, traces)] : "•";

/** A label on every bar, as full as fits in `room` characters; or none at all, rather than some. */
function barLabeller(frame, traces, room) {
  const values = traces.filter((trace) => trace.style === "bars").flatMap((trace) => trace.y);
  const brief = (value) => (value === null || Math.abs(value) >= 100 ? value : Number(value.toPrecision(2)));
  const forms = [frame.y, { prefix: "", suffix: "" }].map((axis) => (value) => printed(brief(value), axis));
  const width = (text) => text.length - 0.5 * (text.match(/[.,]/g) ?? []).length;
  return forms.find((form) => frame.sideways || values.every((value) => width(form(value)) <= room)) ?? (() => "");
}

function plotlyTraces(trace, traces, frame, { categories, scale, labelBar }) {
  const x = categories ? trace.x.map((label) => categories.indexOf(label)) : trace.x;
  const name = literal(trace.name);
  const common = { x, y: trace.y, name, customdata: trace.links };
  if (trace.style === "bars") {
    const text = trace.y.map((value) => printed(value, frame.y));
    return {
      ...common,
      ...(frame.sideways && { x: trace.y, y: x, orientation: "h" }),
      type: "bar",
      marker: { color: trace.colours ?? trace.colour },
      text: trace.y.map(labelBar),
      constraintext: "none",
      textposition: "outside",
      textangle: 0,
      textfont: { size: 11 * scale, color: INK },
      cliponaxis: false,
      hovertext: text.map(
        (value, index) => `${name}<br>${literal(trace.captions?.[index] ?? trace.x[index])}: ${value}`,
      ),
      hoverinfo: "text",
    };
  }
  if (!isLine(trace)) {
    const cloud = trace.style === "cloud";
    const about = (index) => wrapped(trace.captions?.[index] ?? trace.name, 44);
    const reach = (ends, sign) => ends.map((end, index) => sign * (end - trace.y[index]));
    return {
      ...common,
      mode: "markers",
      cliponaxis: false,
      marker: {
        color: trace.colour,
        size: (cloud ? 5 : x.length === 1 ? 12 : 7) * scale,
        opacity: cloud ? 0.4 : 1,
        symbol: cloud ? "circle" : SYMBOLS[dotRank(trace, traces)],
        line: { color: "#fff", width: cloud ? 0 : 1 },
      },
      ...(trace.low && {
        error_y: { array: reach(trace.high, 1), arrayminus: reach(trace.low, -1), width: 0, color: trace.colour },
      }),
      hovertext: x.map(
        (_, index) => `${about(index)}<br>${printed(trace.x[index], frame.x)}, ${printed(trace.y[index], frame.y)}`,
      ),
      hoverinfo: "text",
    };
  }
  const thin = trace.quiet || trace.style === "dashed";
  const line = {
    ...common,
    mode: trace.links && x.length <= 20 ? "lines+markers" : "lines",
    marker: { size: 5 * scale },
    line: {
      color: trace.colour,
      width: trace.style === "area" ? 0 : (thin ? 1.5 : 2.4) * scale,
      dash: DASHES[trace.style],
    },
    ...(trace.style === "area" && { stackgroup: "stack", fillcolor: `${trace.colour}d9` }),
    hovertext: trace.captions?.map((caption) => wrapped(caption, 44)),
    hovertemplate: trace.captions ? "%{hovertext}<extra></extra>" : "%{y}",
  };
  if (!trace.low) return line;
  const edge = { x, mode: "lines", line: { width: 0 }, hoverinfo: "skip" };
  return [{ ...edge, y: trace.low }, { ...edge, y: trace.high, fill: "tonexty", fillcolor: `${trace.colour}2b` }, line];
}

function plotlyAxis(axis, scale) {
  return {
    type: { number: "linear", category: "linear", log: "log", date: "date" }[axis.kind],
    fixedrange: true,
    tickprefix: axis.prefix,
    ticksuffix: axis.suffix,
    tickformat: axis.kind === "date" ? "%b<br>%Y" : ",~r",
    hoverformat: axis.kind === "date" ? "%-d %b %Y" : ",.3~r",
    tickfont: { size: 12 * scale },
    tickangle: 0,
    showgrid: false,
    zeroline: false,
  };
}

/** `box` has the chart's `width`, the `scale` of its type, the `range` of its values and `labelRoom` on the right. */
export function figure(frame, traces, box) {
  const { width, height, scale, range, labelRoom } = box;
  const categories = frame.x.kind === "category" && [...new Set(traces.flatMap((trace) => trace.x))];
  const titled = !categories && frame.x.kind !== "date" && frame.x.label;
  const ticks = frame.y.kind === "log" ? range.map((end) => 10 ** end) : range.map((end) => Number(end.toPrecision(2)));
  const longestTick = Math.max(...ticks.map((tick) => printed(tick, frame.y).length), 4);
  const margin = {
    l: frame.sideways ? Math.min(190 * scale, 0.42 * width) : (7.2 * longestTick + 16) * scale,
    r: labelRoom + 8 * scale,
    t: 14 * scale,
    b: (categories && !frame.sideways ? 40 : 42) * scale,
  };
  const across = { ...plotlyAxis(frame.x, scale), showline: !categories, linecolor: "#aab1bc" };
  if (categories) {
    const room = frame.sideways ? margin.l - 10 : (width - margin.l - margin.r) / categories.length;
    const ends = [-0.5, categories.length - 0.5];
    Object.assign(across, {
      tickvals: categories.map((_, index) => index),
      ticktext: categories.map((label) => wrapped(label, room / (6.4 * scale))),
      tickfont: { size: Math.min(12 * scale, room / 4.4), color: INK },
      range: frame.sideways ? ends.reverse() : ends,
    });
  } else {
    Object.assign(across, { ticks: "outside", tickcolor: "#aab1bc", ticklen: 4, nticks: width > 700 * scale ? 9 : 6 });
    if (titled) across.title = { text: literal(frame.x.label), standoff: 6, font: { size: 12 * scale } };
    if (frame.x.include.length) across.autorangeoptions = { include: frame.x.include };
  }
  const up = {
    ...plotlyAxis(frame.y, scale),
    // A hair more than the range, so that a line along the edge is not cut in half.
    range: [range[0] - (range[1] - range[0]) / 150, range[1] + (range[1] - range[0]) / 150],
    showgrid: true,
    gridcolor: GRID,
    zeroline: true,
    zerolinecolor: "#aab1bc",
    ticklabelstandoff: 4,
    ...(frame.y.kind === "log" ? { dtick: 1 } : { nticks: 7 }),
  };
  const small = { showarrow: false, font: { size: 11 * scale, color: MUTED } };
  const level = (rule) => (frame.y.kind === "log" ? Math.log10(rule.y) : rule.y);
  const pointwise = categories || traces.some((trace) => trace.captions || trace.style === "cloud");
  const bars = traces.filter((trace) => trace.style === "bars");
  const barWidth = (0.84 * (width - margin.l - margin.r)) / (bars.length * (categories?.length || bars[0]?.x.length));
  const labelBar = barLabeller(frame, traces, barWidth / (6.3 * scale));
  return {
    data: traces.flatMap((trace) => plotlyTraces(trace, traces, frame, { categories, scale, labelBar })),
    layout: {
      width,
      height,
      margin: { ...margin, autoexpand: false },
      font: { family: box.fontFamily, color: MUTED },
      paper_bgcolor: "rgba(0,0,0,0)",
      plot_bgcolor: "rgba(0,0,0,0)",
      showlegend: false,
      dragmode: false,
      bargap: 0.16,
      bargroupgap: 0.06,
      hovermode: pointwise ? "closest" : "x unified",
      hoverlabel: { bgcolor: "#fff", bordercolor: "#aab1bc", namelength: 40, font: { color: INK, size: 12 * scale } },
      xaxis: frame.sideways ? up : across,
      yaxis: frame.sideways ? across : up,
      shapes: [
        ...frame.spans.map(({ ends: [x0, x1] }) => ({
          type: "rect",
          x0,
          x1,
          yref: "paper",
          y0: 0,
          y1: 1,
          fillcolor: "#1c24300f",
          line: { width: 0 },
          layer: "below",
        })),
        ...frame.rules.map(({ y }) => ({
          type: "line",
          xref: "paper",
          x0: 0,
          x1: 1,
          y0: y,
          y1: y,
          line: { color: INK, width: 1, dash: "2px,3px" },
        })),
      ],
      annotations: [
        ...frame.spans.map(({ ends, label }) => ({
          ...small,
          text: literal(label),
          x: ends[0],
          xanchor: "left",
          yref: "paper",
          y: 1,
          yanchor: "bottom",
          yshift: -3,
        })),
        ...frame.rules.map((rule) => ({
          ...small,
          text: literal(rule.label),
          xref: "paper",
          x: 1,
          xanchor: "right",
          y: level(rule),
          yanchor: "bottom",
        })),
      ],
    },
    config: { displayModeBar: false, showTips: false, doubleClick: false },
  };
}
