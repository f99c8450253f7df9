// One chart in another site's page, with at most one slider.

import { one, opening, setText } from "./dom.js";
import { liveScreen, settled } from "./live.js";
import { holdSwipes } from "./swipes.js";

const slider = one("#slider");
const query = new URLSearchParams(opening.query);

function showSlider({ value, meaning }) {
  slider.ariaValueText = value;
  setText(one("output"), value);
  setText(one("#meaning"), meaning);
}

const { refresh } = liveScreen(opening.route, () => query.toString(), slider && showSlider);

/** Null leaves the setting at its default. */
function move(value) {
  if (value === null) query.delete(slider.name);
  else query.set(slider.name, value);
  refresh();
}

/** A copy snaps the first value to a step, as the slider itself did. */
const movedAlready = () => slider.value !== Object.assign(slider.cloneNode(), { value: slider.defaultValue }).value;

if (slider) {
  query.set("slider", slider.name);
  slider.oninput = () => move(slider.value);
  holdSwipes(
    () => query.get(slider.name),
    (_, value) => move(value),
  );
}
if (slider && movedAlready()) move(slider.value);
else if (opening.shown) settled(query.toString());
else refresh();
