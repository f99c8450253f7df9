// Fetches and paints the screen for whatever is chosen.
//
// One request is out at a time, and the next asks for whatever is chosen by then. So a slow reply cannot overwrite a
// newer one, and the positions that a dragged thumb has already passed are never solved.

import { worded } from "./dom.js";
import { setStatus } from "./notices.js";
import { onTableOpened, paint, screenHeaders } from "./screen.js";
import { ask, retryPause } from "./server.js";

/** Enough for every position of two sliders. */
const REPLIES_KEPT = 240;
/** A position that has been visited needs no request. Each is a reply, or the promise of one that is being fetched. */
const replies = new Map();

const keyOf = (address) => `${address} ${Object.values(screenHeaders())}`;

/** Keeps the reply from `source` as that for `address`. */
async function fetchAs(address, source = address) {
  const [key, asked] = [keyOf(address), ask(source, { headers: screenHeaders() })];
  replies.set(key, asked);
  const reply = await asked.finally(() => replies.delete(key));
  if (reply) replies.set(key, reply);
  if (replies.size > REPLIES_KEPT) replies.delete(replies.keys().next().value);
  return reply;
}

const replyTo = async (address) =>
  (await Promise.resolve(replies.get(keyOf(address))).catch(() => {})) ?? fetchAs(address);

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
  let [wanted, holding, painted] = [false, true, null];
  /** @type {Promise<void> | null} */
  let running = null;

  async function fetchAndPaint() {
    const [query, steady] = [chosenQuery(), holding];
    [wanted, holding] = [false, true];
    setStatus("solving");
    try {
      const reply = await replyTo(`${route}?${query}`);
      // While a thumb is dragged, a reply that is one step behind is still the best there is to show.
      if (wanted && !holding) return;
      if (reply !== painted || !steady) {
        showControls?.(reply.panel);
        paint(reply, { steady });
      }
      painted = reply;
      settled(query);
    } catch (error) {
      painted = null;
      holding &&= steady;
      if (error.body?.panel) showControls?.(error.body.panel);
      if (error.retryAfter) {
        setStatus("waiting", worded("keeps-trying", { reason: error.message }));
        await retryPause(error);
        wanted = true;
      } else if (!wanted) setStatus("failed", error.message);
    }
  }

  /** To be called after each change, with `steady` if the charts should keep their scales. */
  function refresh({ steady = true } = {}) {
    wanted = true;
    holding &&= steady;
    running ??= (async () => {
      while (wanted) await fetchAndPaint();
      running = null;
    })();
  }

  /** Whether this screen has arrived. */
  const holds = (query) => Boolean(replies.get(keyOf(`${route}?${query}`))?.slots);

  /** Once nothing is wanted now, asks `source` for the screen that `next` then names, if any. */
  async function fetchAhead(source, next) {
    await running;
    const [query, start] = [next(), performance.now()];
    if (query === undefined) return null;
    const reply = await fetchAs(`${route}?${query}`, `${source}?${query}`).catch(() => null);
    return { declined: !reply, ms: performance.now() - start };
  }

  onTableOpened(refresh);
  // How sure? may have run meanwhile, and a screen then shows its ranges.
  addEventListener("pageshow", ({ persisted }) => {
    if (!persisted) return;
    replies.clear();
    refresh();
  });
  return { refresh, holds, fetchAhead };
}
