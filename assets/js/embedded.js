// One chart in another site's page, with at most one slider.

import { one, opening, setText } from "./dom.js";
import { liveScreen, settled } from "./live.js";

const slider = one("#slider");
const query = new URLSearchParams(opening.query);

function showSlider({ value, meaning }) {
  slider.ariaValueText = value;
  setText(one("output"), value);
  setText(one("#meaning"), meaning);
}

const { refresh } = liveScreen(opening.route, () => query.toString(), slider && showSlider);

if (slider) {
  query.set("slider", slider.name);
  slider.oninput = () => {
    query.set(slider.name, slider.value);
    refresh();
  };
}
if (opening.shown) settled(query.toString());
else refresh();
