// Guided stories: opening and stepping through one.

import { setDocked } from "./dock.js";
import { all, onClick, one, setText } from "./dom.js";
import { replace } from "./history.js";
import { sameSettings } from "./link.js";
import { notify } from "./notices.js";
import { restorePins } from "./saved.js";
import { choose, follow, inTurn, readLink, selection } from "./state.js";

/** Each step's own settings, by its link, to tell when the visitor has strayed from them. */
const scripts = new Map();
/** @type {import("./state.js").Selection | null} What was on the page before the story began. */
let before = null;

const stepLink = ({ story, step }) => `story=${story}&step=${step + 1}`;
export const storyLength = () => Number(one(`[data-story="${selection.story}"]`).dataset.steps);

function strayed() {
  const scripted = scripts.get(stepLink(selection));
  return Boolean(scripted) && !sameSettings(scripted, selection.settings);
}

async function readStep(place) {
  const step = (await readLink(stepLink(place))).selection;
  scripts.set(stepLink(place), step.settings);
  return step;
}

async function goTo(place) {
  try {
    const step = await readStep(place);
    const ownWork = selection.story ? strayed() : Object.keys(selection.settings).length || selection.pins.length;
    if (ownWork) replace(step, "The story’s scenario is now on the sliders.");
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
  const actions = [{ label: "Put back my scenario", run: () => choose({ settings }, "step") }];
  notify("undo", "The sliders still show the story’s scenario.", { actions });
}

/** While presenting, the last step is the last slide. */
export function stepStory(by, { mayLeave = true } = {}) {
  inTurn(() => {
    const step = selection.step + by;
    if (!selection.story || step < 0) return;
    return step < storyLength() ? goTo({ story: selection.story, step }) : mayLeave && leave();
  });
}

function showStory(cause) {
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
    setText(one("span", name), `Step ${step + 1} of ${storyLength()}`);
  }
  one("[data-step='-1']").disabled = step === 0;
  setText(one("[data-step='1']"), step + 1 === storyLength() ? "Finish" : "Next");
  one("#story-strayed").hidden = !strayed();
  if (cause && cause !== "control" && !scripts.has(stepLink(selection))) {
    readStep(selection).then(
      () => showStory(),
      () => {},
    );
  }
}

onClick("[data-opens-story]", (link, event) => {
  if (event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  inTurn(() => goTo({ story: link.dataset.opensStory, step: 0 }));
});
onClick("[data-step]", (button) => stepStory(Number(button.dataset.step)));
one("#leave-story").onclick = () => inTurn(leave);
follow(showStory);
