// The projector of a room. The presenter's secret stays in this browser's storage, and is never on the screen.

import "./menus.js";
import { all, make, on, onClick, one, opening, setAttribute } from "./dom.js";
import { dismiss, notify } from "./notices.js";
import { held, post, repeat, says, showTrouble } from "./room-line.js";
import { download } from "./server.js";

const [SECRET, ADDRESS] = [`room-secret:${opening.code}`, "room-address"];
const brought = location.hash.slice(1);
history.replaceState(history.state, "", location.pathname + location.search);
// A link that was copied badly must not displace a secret that works.
if (brought && !held.get(SECRET)) held.set(SECRET, brought);
let secret = brought || (held.get(SECRET) ?? "");
addEventListener("hashchange", () => location.reload());

/** The earlier round that is on the screen, or 0 for the latest. */
let round = 0;
let chosenBlock = "";
const painted = {};

function arrange() {
  const blocks = all("#picture [data-block]");
  const shown = blocks.find((block) => block.dataset.block === chosenBlock) ?? blocks[0];
  for (const block of blocks) block.hidden = block !== shown;
  for (const tab of all("[data-shows]")) setAttribute(tab, "aria-pressed", tab.dataset.shows === shown.dataset.block);
  if (one("#dots")) one("#picture .area").append(one("#dots"));
}

async function look(address = held.get(ADDRESS)) {
  const reply = await post("projector", secret, { round, address });
  for (const [id, html] of Object.entries(reply.content ?? {})) {
    if (painted[id] !== html) one(`#${id}`).innerHTML = painted[id] = html;
  }
  arrange();
  return reply;
}

async function step() {
  const { error, status } = await look();
  showTrouble(error);
  if (!error && secret !== held.get(SECRET)) held.set(SECRET, secret);
  if (!error && held.get(`room:${opening.model}`) !== opening.code) held.set(`room:${opening.model}`, opening.code);
  if (status === 403 && held.get(SECRET) && secret !== held.get(SECRET)) secret = held.get(SECRET);
  else if (status === 403 || status === 404) {
    one("#stranger").hidden = status !== 403;
    return false;
  }
  return true;
}

const hurry = repeat(step, 0.7);

async function run(deed) {
  dismiss("room");
  const { error } = await post("run", secret, deed);
  if (error) notify("room", error, { bad: true });
  if (deed.do === "ask" || deed.do === "reveal") [round, chosenBlock] = [0, ""];
  hurry();
}

async function copyOwnLink() {
  const link = `${location.origin}${location.pathname}#${secret}`;
  let copied = true;
  try {
    await navigator.clipboard.writeText(link);
  } catch {
    // Browsers keep that clipboard from pages that are not served over https.
    const box = document.body.appendChild(make("textarea", { className: "unseen", value: link }));
    box.select();
    copied = document.execCommand("copy");
    box.remove();
  }
  notify("room", says(copied ? "copied" : "not-copied"), { brief: copied, bad: !copied });
}

onClick("[data-run]", (button) => run(JSON.parse(button.dataset.run)));
onClick("#end", () => confirm(says("end")) && run({ do: "end" }));
onClick("#copy-own", copyOwnLink);
onClick("#whole-screen", () => document.documentElement.requestFullscreen?.().catch(() => {}));
onClick("[data-results]", (button) =>
  download(`ui/rooms/${opening.code}/results.${button.dataset.results}`, { headers: { "X-Room-Token": secret } }),
);
onClick("[data-round]", (button) => {
  round = Number(button.dataset.round);
  hurry();
});
onClick("[data-shows]", (button) => {
  chosenBlock = button.dataset.shows;
  arrange();
});
on("submit", "#own-address", async (form, event) => {
  event.preventDefault();
  const address = one("input", form).value;
  const { error } = await look(address);
  if (error) return notify("room", error, { bad: true });
  dismiss("room");
  held.set(ADDRESS, address);
});
