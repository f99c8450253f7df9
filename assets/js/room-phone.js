// A phone in a room. The server words every screen; this keeps its place, and sends its answer until it has arrived.

import "./menus.js";
import { all, on, one, opening, setText } from "./dom.js";
import { held, post, repeat, says, showTrouble } from "./room-line.js";

const [TOKEN, DRAFT] = ["phone", "draft"].map((name) => `room-${name}:${opening.code}`);
const token = held.get(TOKEN) ?? crypto.getRandomValues(new Uint32Array(4)).join("-").padEnd(16, "-");
held.set(TOKEN, token);

let [seen, round] = [null, null];
/** @type {{round: number, answer: (number | null)[], owed: boolean} | null} What the form holds, until the server has it. */
let draft = JSON.parse(held.get(DRAFT) ?? "null");
/** The sliders have moved since the result on the screen was asked for. */
let untried = false;
/** A refusal stays up until the next thing that is done. */
let refusal = "";

function keep(changed) {
  draft = changed;
  held.set(DRAFT, draft && JSON.stringify(draft));
}

const fields = () => all("form :is(fieldset, [type=range])");
const chosenIn = (field) => (field.matches("fieldset") ? one(":checked", field) : field);
const answer = () => fields().map((field) => (chosenIn(field) ? Number(chosenIn(field).value) : null));
const receipt = (text) => one("#receipt") && setText(one("#receipt"), text);

function showPosition(slider) {
  const positions = all("p", slider.parentElement);
  for (const [place, position] of positions.entries()) position.hidden = place !== slider.valueAsNumber;
  slider.setAttribute("aria-valuetext", positions[slider.valueAsNumber].textContent);
}

function noteChange(owed) {
  refusal = "";
  keep({ round, answer: answer(), owed });
  receipt(owed ? says("sending") : one("[data-sent]") ? says("unsent") : "");
}

function show(view) {
  if (view.round && view.round !== round) refusal = "";
  [seen, round] = [view.stamp, view.round];
  one("#view").innerHTML = view.html;
  one("h1").focus();
  scrollTo(0, 0);
  if (draft && draft.round === round) {
    for (const [place, value] of draft.answer.entries()) {
      const field = fields()[place];
      if (field.matches("input")) field.value = value;
      else if (value !== null) all("input", field)[value].checked = true;
    }
    noteChange(draft.owed);
    untried = Boolean(one("#trial"));
  }
  all("[type=range]").forEach(showPosition);
}

async function send(sending) {
  const reply = await post("answer", token, sending);
  if (reply.passing || sending !== draft) return reply;
  keep(null);
  refusal = reply.error ?? "";
  if (reply.error) seen = null;
  else if (sending.round === round) {
    one("form").toggleAttribute("data-sent", true);
    receipt(says("sent"));
  }
  return reply;
}

async function tryOut() {
  untried = false;
  const reply = await post("trial", token, { round, answer: answer() });
  untried ||= Boolean(reply.passing);
  if (reply.content) {
    one("#trial").innerHTML = reply.content.html;
    one("form button").disabled = reply.content.over;
  }
  one("#trial").ariaBusy = untried || Boolean(reply.error);
  if (!reply.passing) refusal = reply.error ?? "";
  return reply;
}

async function step() {
  const sent = draft?.owed ? await send(draft) : {};
  const tried = untried && one("#trial") ? await tryOut() : {};
  if (document.hidden && seen) return true;
  const { content, error, passing } = await post("phone", token, { seen });
  if (content) show(content);
  if (content && untried) hurry();
  showTrouble(error ?? sent.error ?? tried.error ?? refusal);
  if (error && !passing) one("#view").replaceChildren();
  return !(content?.ended || (error && !passing));
}

const hurry = repeat(step, 2);

on("input", "[type=range]", (slider) => {
  showPosition(slider);
  one("#trial").ariaBusy = true;
});
// A slider reports a change when it is let go, which spares the server the positions on the way.
on("change", "form", (form, event) => {
  untried = form.dataset.sends === "on-request";
  noteChange(!untried);
  event.target.closest("fieldset")?.nextElementSibling?.closest("fieldset")?.scrollIntoView({ behavior: "smooth" });
  hurry();
});
on("submit", "form", (_, event) => {
  event.preventDefault();
  noteChange(true);
  hurry();
});
