// Fetches the screens that a slider is about to want, so that each can be painted as the thumb arrives.
//
// The server makes them only from time that nobody else wants. When it declines, the page asks as the thumb goes.

import { on } from "./dom.js";
import { writeLink } from "./link.js";
import { liveScreen } from "./live.js";
import { follow, modelRoutes, selection, withSettings } from "./state.js";

const SLIDERS = "#fields [type=range]";
/** How many screens are fetched in front of a thumb. */
const DEPTH = 3;
/** A thumb's speed is judged over this long. */
const SPEED_MS = 150;
/** By then Dash has reported the thumb's position, which takes it a frame or two. */
const REPORTED_MS = 400;
/** As in controls.css. */
const THUMB_PX = 18;
const HOVER_MS = 20;
const LONGEST_REST_MS = 10_000;

const nameOf = (slider) => slider.closest(".field").id.replace("field-", "");
const placeOf = (slider) => Math.round((slider.valueAsNumber - slider.min) / slider.step);
const lastPlace = (slider) => Math.floor((slider.max - slider.min) / slider.step + 1e-9);

/** Places count a slider's steps from its low end. */
function queryAt(slider, place) {
  const atThumb = place === placeOf(slider);
  const value = atThumb ? slider.valueAsNumber : Number((Number(slider.min) + place * slider.step).toFixed(10));
  return writeLink({ ...selection, settings: withSettings({ [nameOf(slider)]: value }) });
}

function placeUnder(slider, { clientX }) {
  const { left, width } = slider.getBoundingClientRect();
  const share = Math.min(1, Math.max(0, (clientX - left - THUMB_PX / 2) / (width - THUMB_PX)));
  return Math.round(((slider.matches(":dir(rtl)") ? 1 - share : share) * (slider.max - slider.min)) / slider.step);
}

/** As `liveScreen`, for a model's page. */
export function screenAhead(showControls) {
  /** The slider that has just moved, and its recent places. @type {{slider: any, trail: number[][]} | null} */
  let moving = null;
  /** @type {() => string[]} */
  let guesses = () => [];
  let [fetching, fetchMs, refusals, restUntil] = [false, 50, 0, 0];
  let [stopping, reporting, hovering] = [0, 0, 0];
  const { refresh, holds, fetchAhead } = liveScreen(`${modelRoutes}/screen`, queryToShow, showControls);
  const resting = () => performance.now() < restUntil;

  /** The steps that the thumb travels while one screen is fetched, with their sign. */
  function stride(trail) {
    const [[from, since], [to, until]] = [trail[0], trail.at(-1)];
    return until > since ? ((to - from) * fetchMs) / (until - since) : 0;
  }

  /** A thumb that outruns the solver is shown the nearest screen that it has passed, while guesses are granted. */
  function queryToShow() {
    if (!moving) return writeLink(selection);
    const [place, steps] = [placeOf(moving.slider), refusals ? 0 : stride(moving.trail)];
    for (let back = 0; Math.abs(steps) > 1 && back <= DEPTH * Math.abs(steps); back++) {
      const query = queryAt(moving.slider, place - Math.sign(steps) * back);
      if (holds(query)) return query;
    }
    return queryAt(moving.slider, place);
  }

  async function guess(slider, places) {
    guesses = () =>
      places().flatMap((place) => (place >= 0 && place <= lastPlace(slider) ? queryAt(slider, place) : []));
    if (fetching || /** @type {any} */ (navigator).connection?.saveData) return;
    fetching = true;
    while (!resting()) {
      const fetched = await fetchAhead(`${modelRoutes}/ahead`, () => guesses().find((query) => !holds(query)));
      if (!fetched) break;
      refusals = fetched.declined ? refusals + 1 : 0;
      if (refusals) restUntil = performance.now() + Math.min(25 * 2 ** refusals, LONGEST_REST_MS);
      else fetchMs = (fetchMs + fetched.ms) / 2;
      if (moving) refresh();
    }
    fetching = false;
  }

  /** In front of the thumb, a stride apart; or on both sides of one that is at rest. */
  function nextPlaces(slider) {
    const steps = moving && moving.slider === slider ? stride(moving.trail) : 0;
    const apart = Math.sign(steps) * Math.max(1, Math.abs(steps));
    const offsets = Array.from({ length: DEPTH }, (_, index) => index + 1).flatMap((n) =>
      steps ? n * apart : [n, -n],
    );
    return offsets.map((offset) => placeOf(slider) + Math.round(offset));
  }

  function stop() {
    if (!moving || moving.trail.length < 2) return;
    moving.trail = moving.trail.slice(-1);
    refresh();
  }

  function moved({ target: slider, timeStamp: now }) {
    if (!slider.matches(SLIDERS)) return;
    const trail = (moving && moving.slider === slider ? moving.trail : []).filter(([, time]) => now - time < SPEED_MS);
    clearTimeout(stopping);
    const previous = trail.at(-1);
    if (previous) stopping = setTimeout(stop, 3 * (now - previous[1]));
    moving = { slider, trail: [...trail, [placeOf(slider), now]] };
    clearTimeout(reporting);
    reporting = setTimeout(() => {
      const shown = queryToShow();
      moving = null;
      if (shown !== queryToShow()) refresh();
    }, REPORTED_MS);
    refresh();
    guess(slider, () => nextPlaces(slider));
  }

  document.addEventListener("input", moved, true);
  for (const type of ["pointerup", "keyup"]) addEventListener(type, stop);
  on("focusin", `${SLIDERS}:focus-visible`, (slider) => guess(slider, () => nextPlaces(slider)));
  on("pointermove", SLIDERS, (slider, event) => {
    clearTimeout(hovering);
    if (!event.buttons) hovering = setTimeout(guess, HOVER_MS, slider, () => [placeUnder(slider, event)]);
  });
  // A press may come before the pointer has rested, and then there is nothing to guess.
  addEventListener("pointerdown", () => clearTimeout(hovering));
  follow((_, name) => {
    if (moving && name !== nameOf(moving.slider)) moving = null;
  });
  return refresh;
}
