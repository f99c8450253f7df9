// Keeps a model's results in step with the selection.

import "./embedding.js";
import { opening } from "./dom.js";
import { writeLink } from "./link.js";
import { liveScreen, settled } from "./live.js";
import { showNotes } from "./notes.js";
import { follow, modelRoutes, selection } from "./state.js";

const refresh = liveScreen(`${modelRoutes}/screen`, () => writeLink(selection), showNotes);

follow((cause) => {
  if (cause === "opened" && opening.shown) settled(writeLink(selection));
  else refresh({ steady: cause === "control" });
});
