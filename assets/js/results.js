// Keeps a model's results in step with the selection.

import "./embedding.js";
import { opening } from "./dom.js";
import { writeLink } from "./link.js";
import { liveScreen, settled } from "./live.js";
import { showNotes } from "./notes.js";
import { follow, modelRoutes, selection, withSettings } from "./state.js";

const { refresh, expect } = liveScreen(`${modelRoutes}/screen`, () => writeLink(selection), showNotes);

// Dash takes a frame or two to report a slider's move, in which the model can already be solving.
function startEarly({ target }) {
  if (!target.matches("#fields [type=range]")) return;
  const name = target.closest(".field").id.replace("field-", "");
  expect(writeLink({ ...selection, settings: withSettings({ [name]: target.valueAsNumber }) }));
}

document.addEventListener("input", startEarly, true);
follow((cause) => {
  if (cause === "opened" && opening.shown) settled(writeLink(selection));
  else refresh({ steady: cause === "control" });
});
