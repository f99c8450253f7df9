// Fetches and paints the screen for whatever is chosen.
//
// One request is out at a time, and the next asks for whatever is chosen by then. So a slow reply cannot overwrite a
// newer one, and the positions that a dragged thumb has already passed are never solved.

import { setStatus } from "./notices.js";
import { onTableOpened, paint, screenHeaders } from "./screen.js";
import { ask, retryPause } from "./server.js";

/** Enough for every position of one slider. */
const REPLIES_KEPT = 120;
const replies = new Map();

/** A position that has been visited needs no request. */
function replyTo(address) {
  const headers = screenHeaders();
  const key = `${address} ${Object.values(headers)}`;
  if (!replies.has(key)) {
    const reply = ask(address, { headers });
    replies.set(key, reply);
    reply.catch(() => replies.delete(key));
    if (replies.size > REPLIES_KEPT) replies.delete(replies.keys().next().value);
  }
  return replies.get(key);
}

/** @param {string} query What the page now shows. */
export function settled(query) {
  document.body.dataset.shown = query;
  setStatus("ready");
}

/**
 * @param {string} route
 * @param {() => string} chosenQuery
 * @param {(state: any) => void} [showControls] Takes what a reply or a refusal says about the controls.
 */
export function liveScreen(route, chosenQuery, showControls) {
  let [wanted, running, expecting, holding] = [false, false, false, true];

  async function fetchAndPaint() {
    const [query, steady] = [chosenQuery(), holding];
    [wanted, holding] = [false, true];
    setStatus("solving");
    try {
      const reply = await replyTo(`${route}?${query}`);
      // While a thumb is dragged, a reply that is one step behind is still the best there is to show.
      if (wanted && !holding) return;
      showControls?.(reply.panel);
      paint(reply, { steady });
      settled(query);
    } catch (error) {
      holding &&= steady;
      if (error.body?.panel) showControls?.(error.body.panel);
      if (error.retryAfter) {
        setStatus("waiting", `${error.message} The page will keep trying.`);
        await retryPause(error);
        wanted = true;
      } else if (!wanted) setStatus("failed", error.message);
    }
  }

  /** To be called after each change, with `steady` if the charts should keep their scales. */
  async function refresh({ steady = true } = {}) {
    [wanted, expecting] = [true, false];
    holding &&= steady;
    if (running) return;
    running = true;
    while (wanted) await fetchAndPaint();
    running = false;
  }

  /** Starts on a screen that is about to be chosen. */
  function expect(query) {
    if (running || expecting) return;
    expecting = true;
    replyTo(`${route}?${query}`);
  }

  onTableOpened(refresh);
  return { refresh, expect };
}
