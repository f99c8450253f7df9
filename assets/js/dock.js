// On a phone the sidebar docks below the results, and this button folds it away.

import { one } from "./dom.js";

export function setDocked(docked) {
  document.body.classList.toggle("docked", docked);
  one("#dock").ariaExpanded = !docked;
}

one("#dock").onclick = () => setDocked(!document.body.classList.contains("docked"));
