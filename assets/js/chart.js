// One chart on the page. It is drawn only while it can be seen.

import { extent, steadyRange } from "./axes.js";
import { make, one, opening, setText, stamp } from "./dom.js";
import { figure, isLine, legendGlyph } from "./figure.js";
import { labelLines } from "./labels.js";

const BASE_FONT_PX = 13;

export class Chart {
  #frame;
  #traces;
  #heldRange = null;
  #stale = false;
  #drawnBox = "";
  #watchers;

  constructor() {
    this.element = stamp("#chart-template");
    this.canvas = one(".canvas", this.element);
    this.plot = one(".plot", this.element);
    this.#watchers = [new IntersectionObserver(() => this.drawIfSeen()), new ResizeObserver(() => this.drawIfSeen())];
    for (const watcher of this.#watchers) watcher.observe(this.canvas);
  }

  /** Unless `steady`, the axis is free to fit the new figures. */
  update(frame, traces, steady) {
    if (!steady || frame.y.label !== this.#frame?.y.label) this.#heldRange = null;
    [this.#frame, this.#traces, this.#stale] = [frame, traces, true];
    setText(one("h2", this.element), frame.title);
    setText(one(".subtitle", this.element), frame.y.label);
    setText(one(".note", this.element), frame.note);
    this.plot.ariaLabel = `Chart: ${frame.title}. ${frame.y.label}. Its figures follow as a table.`;
    this.element.classList.toggle("wide", frame.wide);
    this.canvas.style.setProperty("--rows", frame.sideways ? new Set(traces.flatMap((trace) => trace.x)).size : 0);
    const keyed = traces.filter((trace) => trace.name && !trace.quiet && !isLine(trace));
    one(".legend", this.element).replaceChildren(
      ...keyed.map((trace) => {
        const glyph = make("span", { ariaHidden: true }, ...(trace.colours ? [...new Set(trace.colours)] : [trace.colour]).map((colour) => make("i", { style: `color:${colour}` }, legendGlyph(trace, traces))));
        return make("li", {}, glyph, trace.name);
      }),
    );
  }

  drawIfSeen() {
    const { top, bottom } = this.canvas.getBoundingClientRect();
    if (bottom >= 0 && top <= window.innerHeight) this.draw();
  }

  draw() {
    const { clientWidth: width, clientHeight: height } = this.canvas;
    if (!width || !this.#frame || (!this.#stale && this.#drawnBox === `${width} ${height}`)) return;
    const [frame, traces] = [this.#frame, this.#traces];
    const scale = parseFloat(getComputedStyle(this.canvas).fontSize) / BASE_FONT_PX;
    const labelled = traces.filter((trace) => trace.name && !trace.quiet && isLine(trace));
    const labelRoom = labelled.length ? Math.min(100 * scale, 0.29 * width) : 0;
    const range = this.#range();
    const drawn = figure(frame, traces, { width, height, scale, range, labelRoom });
    const firstTime = !this.#drawnBox;
    [this.#stale, this.#drawnBox] = [false, `${width} ${height}`];
    window.Plotly.react(this.plot, drawn);
    if (firstTime) this.#followLinks();
    labelLines(one(".line-labels", this.element), labelled, frame, this.plot.layout, labelRoom);
  }

  remove() {
    for (const watcher of this.#watchers) watcher.disconnect();
    window.Plotly.purge(this.plot);
    this.element.remove();
  }

  #range() {
    const [low, high] = extent(this.#frame, this.#traces);
    if (this.#frame.y.kind === "log") return [Math.floor(Math.log10(low)), Math.ceil(Math.log10(high) + 1e-9)];
    const hasBars = this.#traces.some((trace) => trace.style === "bars");
    this.#heldRange = steadyRange([low, high], this.#heldRange, hasBars ? (this.#frame.sideways ? 0.14 : 0.07) : 0);
    return this.#heldRange;
  }

  #followLinks() {
    const linkOf = ({ points }) => points[0]?.customdata;
    this.plot.on("plotly_click", (event) => linkOf(event) && location.assign(opening.root + linkOf(event)));
    this.plot.on("plotly_hover", (event) => this.plot.classList.toggle("on-link", Boolean(linkOf(event))));
    this.plot.on("plotly_unhover", () => this.plot.classList.remove("on-link"));
  }
}
