// A room's line to the server, for the projector and the phones. It expects to be cut, and never waits long.

import { kept, one, opening, setText } from "./dom.js";

const PATIENCE_MS = 15_000;
const PASSING_STATUSES = [429, 500, 502, 503, 504];

export const says = (name) => one(`[data-says="${name}"]`, one("#room-words").content).textContent;

/** Where a browser refuses storage, the tab's history still outlasts a reload. */
export const held = {
  get: (key) => kept.get(key) ?? history.state?.[key] ?? null,
  set(key, value) {
    kept.set(key, value);
    history.replaceState({ ...history.state, [key]: value }, "");
  },
};

export function showTrouble(message = "") {
  setText(one("#trouble"), message);
  one("#trouble").hidden = !message;
}

/**
 * `passing` is true if nothing is wrong with the request itself.
 * @returns {Promise<{content?: any, error?: string, passing?: boolean, status?: number}>}
 */
export async function post(route, token, body) {
  const patience = new AbortController();
  const timer = setTimeout(() => patience.abort(), PATIENCE_MS);
  try {
    const reply = await fetch(`${opening.root}ui/rooms/${opening.code}/${route}`, {
      method: "POST",
      headers: {
        "Content-Type": "application/json",
        "X-Room-Token": token,
        "X-Language": document.documentElement.lang,
      },
      body: JSON.stringify(body),
      signal: patience.signal,
    });
    const content = await reply.json();
    if (reply.ok) return { content };
    return { error: content.error, passing: PASSING_STATUSES.includes(reply.status), status: reply.status };
  } catch {
    return { error: says("offline"), passing: true };
  } finally {
    clearTimeout(timer);
  }
}

/**
 * Takes `step` over and over, one at a time, until it returns false. Returns a function that brings the next forward.
 * The pauses vary, so that a hall that woke together does not go on asking together.
 */
export function repeat(step, seconds) {
  let hurried = false;
  let wake = () => {};
  const hurry = () => {
    hurried = true;
    wake();
  };
  const loop = async () => {
    while ((await step().catch(console.error)) !== false) {
      await new Promise((resume) => {
        wake = () => resume(null);
        setTimeout(resume, hurried ? 0 : 1000 * seconds * (0.75 + Math.random() / 2));
      });
      hurried = false;
    }
  };
  queueMicrotask(loop);
  addEventListener("online", hurry);
  document.addEventListener("visibilitychange", hurry);
  return hurry;
}
