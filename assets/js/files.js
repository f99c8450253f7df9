// Copying the link, downloading, and opening a saved file.

import { onClick, one, opening } from "./dom.js";
import { writeLink } from "./link.js";
import { notify } from "./notices.js";
import { keepPins } from "./pins.js";
import { ask, download } from "./server.js";
import { choose, modelRoutes, selection } from "./state.js";

const menu = one("#files");

async function copyLink() {
  const link = `${location.origin}${location.pathname}?${writeLink(selection)}`;
  try {
    await navigator.clipboard.writeText(link);
    notify("copy", "Link copied. It holds everything on this screen.", { brief: true });
  } catch {
    // Browsers keep the clipboard from pages that are not served over https.
    notify("copy", "Copy this link, or the one in the address bar:", { items: [link] });
  }
}

function show(opened) {
  choose(opened);
  keepPins();
}

async function open(file) {
  try {
    if (file.size > opening.largestFile)
      throw new Error(`It is too large: the limit is ${Math.floor(opening.largestFile / 1000)} kB.`);
    const { screens: found, notes } = await ask("ui/open", { method: "POST", body: file });
    const here = found.find(({ model }) => model === opening.model);
    if (!here && found.length === 1) return location.assign(opening.root + found[0].link);
    const elsewhere = found
      .filter((each) => each !== here)
      .map(({ page, link }) => ({ label: `Open: ${page}`, href: opening.root + link }));
    const before = selection;
    const undo = here ? [{ label: "Undo", run: () => show(before) }] : [];
    if (here) show(here.selection);
    const rest = elsewhere.length ? " It holds more scenarios than this page can show at once." : "";
    notify("open", `Opened ${file.name}.${rest}`, { items: notes, actions: [...elsewhere, ...undo] });
  } catch (error) {
    notify("open", `${file.name} was not opened, and your scenarios are as they were. ${error.message}`, { bad: true });
  }
}

one("#copy-link").onclick = copyLink;
one("#open").onclick = () => one("#file").click();
one("#file").onchange = ({ target }) => target.files.length && open(target.files[0]).finally(() => (target.value = ""));
onClick("[data-download]", (button) => download(`${modelRoutes}/${button.dataset.download}?${writeLink(selection)}`));
onClick("[data-image]", (button) => {
  const chart = button.closest(".chart").dataset.block;
  download(`${modelRoutes}/charts/${chart}.${button.dataset.image}?${writeLink(selection)}`);
});
document.addEventListener("click", (event) => {
  if (!event.target.closest("#files summary")) menu.open = false;
});
menu.addEventListener("keydown", (event) => {
  if (event.key !== "Escape") return;
  menu.open = false;
  one("summary", menu).focus();
});
