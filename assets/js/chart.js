// One chart on the page. It is drawn only while it can be seen.

import { extent, steadyRange } from "./axes.js";
import { make, one, opening, setText, stamp } from "./dom.js";
import { figure, isLine, legendGlyph } from "./figure.js";
import { labelLines } from "./labels.js";

const BASE_FONT_PX = 13;
/** The parts of a Plotly trace that can change without a new layout. */
const MOVABLE = ["y", "text", "hovertext"];

export class Chart {
  #frame;
  #traces;
  #heldRange = null;
  #stale = false;
  #drawnBox = "";
  #shape = "";
  #moving = null;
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
        const glyph = make(
          "span",
          { ariaHidden: true },
          ...(trace.colours ? [...new Set(trace.colours)] : [trace.colour]).map((colour) =>
            make("i", { style: `color:${colour}` }, legendGlyph(trace, traces)),
          ),
        );
        return make("li", {}, glyph, trace.name);
      }),
    );
  }

  /** Apart from drawing, so that several charts can be measured with one layout of the page. */
  measure() {
    const { top, bottom, width, height } = this.canvas.getBoundingClientRect();
    const { fontSize, fontFamily } = getComputedStyle(this.canvas);
    const seen = bottom >= 0 && top <= window.innerHeight;
    return {
      seen,
      width: Math.floor(width),
      height: Math.floor(height),
      scale: parseFloat(fontSize) / BASE_FONT_PX,
      fontFamily,
    };
  }

  /** Resolves once the chart, if it can be seen, shows its latest figures. */
  async drawIfSeen(box = this.measure()) {
    if (!box.seen) return;
    // Plotly applies a move a frame later, where it would overwrite anything drawn meanwhile.
    while (this.#moving) await this.#moving;
    await this.draw(box);
  }

  async draw(box = this.measure()) {
    const { width, height, scale } = box;
    if (!width || !this.#frame || (!this.#stale && this.#drawnBox === `${width} ${height}`)) return;
    const [frame, traces] = [this.#frame, this.#traces];
    const labelled = traces.filter((trace) => trace.name && !trace.quiet && isLine(trace));
    const labelRoom = labelled.length ? Math.min(100 * scale, 0.29 * width) : 0;
    const { data, layout, config } = figure(frame, traces, { ...box, range: this.#range(), labelRoom });
    const shape = JSON.stringify([layout, data], (key, value) =>
      MOVABLE.includes(key) && Array.isArray(value) ? null : value,
    );
    const [firstTime, onlyValuesMoved] = [!this.#shape, shape === this.#shape && !frame.sideways && !document.hidden];
    [this.#stale, this.#drawnBox, this.#shape] = [false, `${width} ${height}`, shape];
    if (onlyValuesMoved) this.#move(data);
    else window.Plotly.react(this.plot, data, layout, firstTime ? config : undefined);
    if (firstTime) this.#followLinks();
    labelLines(one(".line-labels", this.element), labelled, frame, this.plot.layout, labelRoom);
    await this.#moving;
  }

  /** Leaves the axes alone, which takes less than half the time of drawing afresh. */
  #move(data) {
    const values = data.map((trace) =>
      Object.fromEntries(MOVABLE.filter((key) => trace[key]).map((key) => [key, trace[key]])),
    );
    const atOnce = { mode: "immediate", transition: { duration: 0 }, frame: { duration: 0, redraw: false } };
    this.#moving = new Promise((done) => {
      this.plot.once("plotly_transitioned", done);
      window.Plotly.animate(this.plot, { data: values }, atOnce).catch(done);
    }).then(() => (this.#moving = null));
  }

  remove() {
    for (const watcher of this.#watchers) watcher.disconnect();
    this.element.remove();
    Promise.resolve(this.#moving).then(() => window.Plotly.purge(this.plot));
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
