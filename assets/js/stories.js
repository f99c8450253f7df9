// Guided stories: the offer to a first-time visitor, and stepping through one.

import { setDocked } from "./dock.js";
import { all, kept, onClick, one, setText } from "./dom.js";
import { sameSettings } from "./link.js";
import { notify } from "./notices.js";
import { restorePins } from "./pins.js";
import { choose, follow, readLink, selection } from "./state.js";

/** The present step's own settings, to tell when the visitor has strayed from them. */
let scripted = null;
let latestRequest = 0;

export const storyLength = () => Number(one(`[data-story="${selection.story}"]`).dataset.steps);

const readStep = async (step) => (await readLink(`story=${selection.story}&step=${step + 1}`)).selection;

export async function stepStory(by) {
  const step = selection.step + by;
  if (step < 0) return;
  if (step >= storyLength()) return leave();
  const request = ++latestRequest;
  try {
    const next = await readStep(step);
    if (request !== latestRequest) return;
    scripted = next.settings;
    choose(next);
  } catch (error) {
    notify("story", error.message, { bad: true });
  }
}

function leave() {
  latestRequest++;
  choose({ story: null, step: 0, pins: [], baseline: null });
  restorePins();
}

function showStory() {
  const { story, step, settings } = selection;
  one("#story").hidden = !story;
  document.body.classList.toggle("in-story", Boolean(story));
  if (!story) return;
  for (const name of all("[data-story]")) {
    name.hidden = name.dataset.story !== story;
    setText(one("span", name), `Step ${step + 1} of ${storyLength()}`);
  }
  one("[data-step='-1']").disabled = step === 0;
  setText(one("[data-step='1']"), step + 1 === storyLength() ? "Finish" : "Next");
  one("#story-strayed").hidden = !scripted || sameSettings(scripted, settings);
}

function retireOffer() {
  kept.set("offered", "yes");
  one("#offer").hidden = true;
}

onClick("[data-step]", (button) => stepStory(Number(button.dataset.step)));
one("#leave-story").onclick = leave;
one("#dismiss-offer").onclick = retireOffer;
one("#offer").hidden = Boolean(kept.get("offered"));
follow(showStory);
if (selection.story) {
  retireOffer();
  setDocked(true);
  readStep(selection.step).then(
    ({ settings }) => ((scripted ??= settings), showStory()),
    () => {},
  );
}
