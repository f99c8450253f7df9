// The Embed button: the HTML that puts a chart in another page, over a look at what it will show.

import { make, onClick, one, opening, setText, withLanguage } from "./dom.js";
import { writeLink } from "./link.js";
import { selection } from "./state.js";

const dialog = one("#embed");
const [choice, code, outcome] = ["select", "textarea", "[role=status]"].map((part) => one(part, dialog));
/** In pixels, which leave room for the small print in a narrow column. */
const [HEIGHT, FOR_SLIDER, FOR_PIN] = [460, 90, 30];
let chartId = "";

function writeCode() {
  const slider = choice.value && `&slider=${choice.value}`;
  const query = withLanguage(writeLink({ ...selection, story: null }) + slider);
  const frame = make("iframe", {
    src: `${location.origin}${opening.root}embed/${opening.model}/${chartId}?${query}`,
    title: one(`[data-block="${chartId}"] .subtitle`).textContent,
    width: "100%",
    height: HEIGHT + (slider ? FOR_SLIDER : 0) + FOR_PIN * selection.pins.length,
    loading: "lazy",
    style: "border:0;max-width:760px",
  });
  code.value = frame.outerHTML;
  setText(outcome, "");
  one("div", dialog).replaceChildren(frame);
}

async function copy() {
  code.focus();
  code.select();
  try {
    await navigator.clipboard.writeText(code.value);
    setText(outcome, outcome.dataset.copied);
  } catch {
    // Browsers keep the clipboard from pages that are not served over https.
    setText(outcome, outcome.dataset.selected);
  }
}

onClick("[data-embed]", (button) => {
  chartId = button.closest("[data-block]").dataset.block;
  writeCode();
  dialog.showModal();
});
choice.onchange = writeCode;
one(".primary", dialog).onclick = copy;
dialog.onclose = () => one("iframe", dialog).remove();
