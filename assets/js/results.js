// Keeps a model's results in step with the selection.

import "./embedding.js";
import { screenAhead } from "./ahead.js";
import { opening } from "./dom.js";
import { writeLink } from "./link.js";
import { settled } from "./live.js";
import { showNotes } from "./notes.js";
import { follow, selection } from "./state.js";

const refresh = screenAhead(showNotes);

follow((cause) => {
  if (cause === "opened" && opening.shown) settled(writeLink(selection));
  else refresh({ steady: cause === "control" });
});
