// Talking to the server.

import { kept, language, make, opening, worded } from "./dom.js";
import { dismiss, notify } from "./notices.js";

const visitor = kept.get("visitor") ?? Math.random().toString(36).slice(2);
kept.set("visitor", visitor);

// Longer than any solve may queue and run, so that only a connection that has silently died reaches it.
const PATIENCE_MS = 120_000;
const PASSING_STATUSES = [429, 502, 503];

export class Refusal extends Error {
  /**
   * @param {string} message
   * @param {{retryAfter?: number | null, status?: number, body?: object}} details
   *   `retryAfter`, in seconds, is set when nothing is wrong with the request itself.
   */
  constructor(message, { retryAfter = null, status = 0, body = {} } = {}) {
    super(message);
    Object.assign(this, { retryAfter, status, body });
  }
}

/** @type {(path: string, read: (reply: Response) => Promise<any>, options?: RequestInit) => Promise<any>} */
async function send(path, read, { headers, ...options } = {}) {
  let reply;
  try {
    reply = await fetch(opening.root + path, {
      ...options,
      headers: { "X-Visitor": visitor, "X-Language": language, ...headers },
      signal: AbortSignal.timeout(PATIENCE_MS),
    });
    if (reply.ok) return await read(reply);
  } catch {
    throw new Refusal(worded("unreachable"), { retryAfter: 1 });
  }
  const body = await reply.json().catch(() => ({}));
  const retryAfter = PASSING_STATUSES.includes(reply.status) ? Number(reply.headers.get("Retry-After")) || 2 : null;
  const message = body.error ?? worded("server-error", { status: reply.status });
  throw new Refusal(message, { retryAfter, status: reply.status, body });
}

export const ask = (path, options) => send(path, (reply) => reply.json(), options);

export const pause = (seconds) => new Promise((resume) => setTimeout(resume, 1000 * seconds));

/** Spread out, so that a room that was turned away together does not come back together. */
export const retryPause = (refusal) => pause(refusal.retryAfter * (1 + Math.random() / 2));

export async function download(path, options = {}, attemptsLeft = 5) {
  notify("download", worded("preparing"));
  try {
    const [content, disposition] = await send(
      path,
      async (reply) => [await reply.blob(), reply.headers.get("Content-Disposition")],
      options,
    );
    const href = URL.createObjectURL(content);
    make("a", { href, download: disposition.match(/filename="?([^";]+)/)[1] }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
    dismiss("download");
  } catch (error) {
    if (error.retryAfter && attemptsLeft)
      return retryPause(error).then(() => download(path, options, attemptsLeft - 1));
    notify("download", worded("not-made", { reason: error.message }), { bad: true });
  }
}
