// Copying the link, downloading, and opening a saved file.

import { onClick, one, opening, withLanguage, worded } from "./dom.js";
import { replace } from "./history.js";
import { writeLink } from "./link.js";
import { dismiss, notify } from "./notices.js";
import { keepPins } from "./saved.js";
import { ask, download } from "./server.js";
import { inTurn, modelRoutes, selection } from "./state.js";

async function copyLink() {
  const link = `${location.origin}${location.pathname}?${withLanguage(writeLink(selection))}`;
  try {
    await navigator.clipboard.writeText(link);
    notify("copy", worded("link-copied"), { brief: true });
  } catch {
    // Browsers keep the clipboard from pages that are not served over https.
    notify("copy", worded("copy-link"), { items: [link] });
  }
}

async function open(file) {
  try {
    // The scenarios of a table of data come first, so its start is enough.
    const body = /\.csv$/i.test(file.name) ? file.slice(0, opening.largestFile) : file;
    if (body.size > opening.largestFile) throw new Error(worded("too-large", { size: opening.largestFile / 1e6 }));
    const { screens: found, notes } = await ask("ui/open", { method: "POST", body });
    const here = found.find(({ model }) => model === opening.model);
    if (!here && found.length === 1) return location.assign(opening.root + withLanguage(found[0].link));
    const elsewhere = found
      .filter((each) => each !== here)
      .map(({ page, link }) => ({ label: worded("open-page", { page }), href: opening.root + link }));
    const text = worded(elsewhere.length ? "opened-part" : "opened", { file: file.name });
    const options = { items: notes, actions: elsewhere };
    if (!here) return notify("open", text, options);
    dismiss("open");
    replace(here.selection, text, { ...options, afterUndo: keepPins });
    keepPins();
  } catch (error) {
    notify("open", worded("not-opened", { file: file.name, reason: error.message }), { bad: true });
  }
}

const fetchFile = (path, more = "") =>
  inTurn(() => void download(`${modelRoutes}/${path}?${writeLink(selection)}${more}`));

one("#copy-link").onclick = () => inTurn(copyLink);
one("#open").onclick = () => one("#file").click();
one("#file").onchange = ({ target }) => {
  const [file] = target.files;
  target.value = "";
  if (file) inTurn(() => open(file));
};
onClick("[data-download]", (button) => fetchFile(button.dataset.download, button.value));
onClick("[data-image]", (button) =>
  fetchFile(`charts/${button.closest("[data-block]").dataset.block}.${button.dataset.image}`),
);
