// Axis ranges that hold still while a slider moves.

/** A held range is given up once the lines fill less of it than this. */
const LEAST_FILL = 0.15;

function roundStep(span) {
  const rough = span / 4.5;
  const power = 10 ** Math.floor(Math.log10(rough));
  return power * [1, 2, 2.5, 5, 10].find((multiple) => multiple * power >= rough);
}

/** The lowest and highest values that a chart must show. */
export function extent(frame, traces) {
  const values = [...frame.y.include, ...frame.rules.map((rule) => rule.y)];
  const stack = [];
  for (const trace of traces) {
    if (trace.style === "area") trace.y.forEach((value, index) => (stack[index] = (stack[index] ?? 0) + value));
    if (trace.style === "area" || trace.style === "bars") values.push(0);
    values.push(...trace.y, ...(trace.low ?? []), ...(trace.high ?? []));
  }
  const numbers = [...values, ...stack].filter((value) => value !== null && (frame.y.kind !== "log" || value > 0));
  if (!numbers.length) return [frame.y.kind === "log" ? 1 : 0, 1];
  return [numbers.reduce((a, b) => Math.min(a, b)), numbers.reduce((a, b) => Math.max(a, b))];
}

/** `room` is the share of the span to leave beyond the data, for labels. */
export function steadyRange([low, high], held, room) {
  const span = high - low > 1e-9 ? high - low : Math.max(Math.abs(high) / 10, 1);
  const [from, to] = [low < 0 ? low - room * span : low, high > 0 ? high + room * span : high];
  if (held && from >= held[0] && to <= held[1] && span >= LEAST_FILL * (held[1] - held[0])) return held;
  const step = roundStep(span);
  const snap = (value, round, slack) => step * round(value / step + slack);
  // A line that only grazes a round number does not earn a whole empty step beyond it.
  const range = [Math.min(snap(from, Math.floor, 0.15), from), Math.max(snap(to, Math.ceil, -0.15), to)];
  return range[0] < range[1] ? range : [range[0], range[0] + span];
}
