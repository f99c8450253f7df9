// "Someone like me": choosing one of a model's people, each of whom is a view. A typed income stays in its box.

import { all, on, one, onClick, setAttribute, stamp } from "./dom.js";
import { choose, follow, inTurn, selection } from "./state.js";
import { askAbout } from "./typed.js";

const picker = one("#person");
const [button, age, income, typed] = ["#me", "#person-age", "#person-income", "#person-typed"].map((id) => one(id));
let last = picker?.dataset.first;

const keysOf = (option) => option.value.split(" ");
const ageOf = (view) => [...age.options].find((option) => keysOf(option).includes(view));

function show() {
  const chosen = ageOf(selection.view);
  picker.toggleAttribute("hidden", !chosen);
  setAttribute(button, "aria-pressed", Boolean(chosen));
  if (!chosen) return;
  last = selection.view;
  age.value = chosen.value;
  income.value = selection.view;
}

async function findTyped() {
  const asked = selection;
  const reply = typed.value.trim() && (await askAbout("person", typed.value, asked));
  if (reply && selection.view === asked.view) choose({ view: reply.view });
}

function pick(view, cause) {
  typed.value = "";
  choose({ view }, cause);
}

function open(view) {
  pick(view, "step");
  income.focus({ preventScroll: true }); // the bar that had the focus is about to go
  scrollTo(0, 0);
}

/** Each bar's middle, from the left of the window. */
function barMiddles(canvas) {
  const { left, width } = one(".area", canvas).getBoundingClientRect();
  return JSON.parse(one("script", canvas).textContent).traces[0].x.map((share) => left + share * width);
}

/** The buttons are for keyboards and screen readers. A pointer goes through them, to the figures on hover. */
function offerBars() {
  const canvas = one(`[data-block="${picker.dataset.chart}"] .canvas`);
  if (!canvas || one(".person-bars", canvas)) return;
  const bars = canvas.appendChild(stamp("#person-bars"));
  canvas.title = bars.ariaLabel;
}

function start() {
  button.onclick = () => choose({ view: ageOf(selection.view) ? "" : last });
  income.onchange = () => pick(income.value);
  typed.onchange = () => inTurn(findTyped);
  age.onchange = () => {
    choose({ view: keysOf(age)[keysOf(ageOf(last)).indexOf(last)] });
    inTurn(findTyped);
  };
  onClick(".canvas:has(.person-bars)", (canvas, { target, clientX }) => {
    const gaps = barMiddles(canvas).map((middle) => Math.abs(middle - clientX));
    const nearest = all(".person-bars button", canvas)[gaps.indexOf(Math.min(...gaps))];
    open((target.closest("button") ?? nearest).value);
  });
  on("focusin", ".person-bars button", (bar) => {
    const [canvas, bars] = [bar.closest(".canvas"), [...bar.parentElement.children]];
    const middles = barMiddles(canvas);
    for (const each of bars) each.tabIndex = each === bar ? 0 : -1;
    bar.style.left = `${middles[bars.indexOf(bar)] - canvas.getBoundingClientRect().left}px`;
    bar.style.width = `${middles[1] - middles[0]}px`;
  });
  on("keydown", ".person-bars button", (bar, event) => {
    const next = { ArrowLeft: bar.previousElementSibling, ArrowRight: bar.nextElementSibling }[event.key];
    next?.focus();
  });
  follow(show);
  offerBars();
  document.addEventListener("painted", () => {
    show();
    offerBars();
  });
}

if (picker) start();
