// Guided stories: opening and stepping through one.

import { setDocked } from "./dock.js";
import { all, onClick, one, setText, worded } from "./dom.js";
import { replace } from "./history.js";
import { notify } from "./notices.js";
import { restorePins } from "./saved.js";
import { choose, follow, inTurn, readLink, selection } from "./state.js";

/** @type {import("./state.js").Selection | null} What was on the page before the story began. */
let before = null;

export const storyLength = () => Number(one(`[data-story="${selection.story}"]`).dataset.steps);

/** The server sends a step's words only with the step's own scenario. */
export const strayed = () => !one("#story-text").childElementCount;

async function goTo({ story, step: index }) {
  try {
    const step = (await readLink(`story=${story}&step=${index + 1}`)).selection;
    const ownWork = selection.story ? strayed() : Object.keys(selection.settings).length || selection.pins.length;
    if (ownWork) replace(step, worded("story-loaded"));
    else choose(step, "step");
  } catch (error) {
    notify("story", error.message, { bad: true });
  }
}

/** The story's last scenario stays on the sliders, to play with, and the visitor's own pins come back. */
function leave() {
  const { pins = [], baseline = null, settings = {} } = before ?? {};
  choose({ story: null, step: 0, pins, baseline }, "step");
  if (!before) restorePins();
  if (!Object.keys(settings).length) return;
  const actions = [{ label: worded("put-back-mine"), run: () => choose({ settings }, "step") }];
  notify("undo", worded("story-left"), { actions });
}

/** While presenting, the last step is the last slide. */
export function stepStory(by, { mayLeave = true } = {}) {
  inTurn(() => {
    const step = selection.step + by;
    if (!selection.story || step < 0) return;
    return step < storyLength() ? goTo({ story: selection.story, step }) : mayLeave && leave();
  });
}

function showStory() {
  const { story, step } = selection;
  one("#story").hidden = !story;
  if (story && !document.body.classList.contains("in-story")) setDocked(true);
  document.body.classList.toggle("in-story", Boolean(story));
  if (!story) {
    before = selection;
    return;
  }
  for (const name of all("[data-story]")) {
    name.hidden = name.dataset.story !== story;
    setText(one("span", name), worded("place-among", { number: step + 1, total: storyLength() }));
  }
  one("[data-step='-1']").disabled = step === 0;
  const [next, last] = [one("[data-step='1']"), step + 1 === storyLength()];
  setText(next, last ? next.dataset.last : next.dataset.next);
  one("#story").classList.toggle("ending", last);
}

onClick("[data-opens-story]", (link, event) => {
  if (event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  inTurn(() => goTo({ story: link.dataset.opensStory, step: 0 }));
});
onClick("[data-step]", (button) => stepStory(Number(button.dataset.step)));
one("#leave-story").onclick = () => inTurn(leave);
follow(showStory);
