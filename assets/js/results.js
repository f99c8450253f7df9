// Keeps the results in step with the selection.
//
// One request is out at a time, and the next asks for whatever is chosen by then. So a slow reply cannot overwrite a
// newer one, and the positions that a dragged thumb has already passed are never solved.

import { one } from "./dom.js";
import { writeLink } from "./link.js";
import { setStatus } from "./notices.js";
import { showNotes } from "./panel.js";
import { onTableOpened, paint, screenHeaders } from "./screen.js";
import { ask, retryPause } from "./server.js";
import { follow, modelRoutes, selection } from "./state.js";

let wanted = false;
let running = false;
let steady = true;

const painters = {
  notes: showNotes,
  story(html) {
    if (one("#story-text").innerHTML !== html) one("#story-text").innerHTML = html;
  },
};

async function refresh() {
  wanted = true;
  if (running) return;
  running = true;
  setStatus("solving");
  while (wanted) {
    wanted = false;
    await fetchAndPaint();
  }
  running = false;
}

async function fetchAndPaint() {
  const query = writeLink(selection);
  const holdAxes = steady;
  steady = true;
  try {
    const reply = await ask(`${modelRoutes}/screen?${query}`, { headers: screenHeaders() });
    // While a thumb is dragged, a reply that is one step behind is still the best there is to show.
    if (wanted && !steady) return;
    await paint(reply, { steady: holdAxes, painters });
    document.body.dataset.shown = query;
    setStatus("ready");
    if (wanted) setStatus("solving");
  } catch (error) {
    steady &&= holdAxes;
    if (error.body?.notes) showNotes(error.body.notes);
    if (error.retryAfter) {
      setStatus("waiting", `${error.message} The page will keep trying.`);
      await retryPause(error);
      wanted = true;
    } else if (!wanted) setStatus("failed", error.message);
  }
}

onTableOpened(refresh);
follow((cause) => {
  steady &&= cause === "control";
  refresh();
});
