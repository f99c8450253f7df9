// "Ask the room": takes the scenario to this browser's open room, so that its phones stay, or else opens one.

import { kept, onClick, opening } from "./dom.js";
import { writeLink } from "./link.js";
import { notify } from "./notices.js";
import { ask } from "./server.js";
import { inTurn, modelRoutes, selection } from "./state.js";

const { lang, dataset } = document.documentElement;
const projector = (code) => `room/${code}/projector${"carriesLanguage" in dataset ? `?lang=${lang}` : ""}`;

const post = (path, body, headers = {}) =>
  ask(`${path}?${writeLink(selection)}`, {
    method: "POST",
    body: JSON.stringify(body),
    headers: { "Content-Type": "application/json", ...headers },
  });

async function resumed() {
  const code = kept.get(`room:${opening.model}`);
  if (!code) return null;
  try {
    await post(`ui/rooms/${code}/run`, { do: "resume" }, { "X-Room-Token": kept.get(`room-secret:${code}`) ?? "" });
    return projector(code);
  } catch (error) {
    if ([403, 404, 409].includes(error.status)) return null;
    throw error;
  }
}

async function opened() {
  const { code, secret } = await post(`${modelRoutes}/room`, {});
  kept.set(`room:${opening.model}`, code);
  kept.set(`room-secret:${code}`, secret);
  // Only a browser without storage carries it in the address, which the projector's script clears first of all.
  return projector(code) + (kept.get(`room-secret:${code}`) ? "" : `#${secret}`);
}

onClick("[data-ask-room]", () =>
  inTurn(async () => {
    try {
      location.assign(opening.root + ((await resumed()) ?? (await opened())));
    } catch (error) {
      notify("room", error.message, { bad: true });
    }
  }),
);
