// Lists, behind one line, whatever is changed but not in front, with a way to put it back.

import { make, onClick, one, opening, setText, worded } from "./dom.js";
import { replaceSettings } from "./history.js";
import { followNotes, valueInWords } from "./notes.js";
import { controls, defaultOf, follow, selection, withSettings } from "./state.js";

const section = one("#changed");
const list = one("ul", section);

/** Which release's figures an old link has is not a change of the visitor's. */
const isListed = ({ name, hidden, supplies }) => !opening.inFront.includes(name) && !(hidden && supplies.length);
const changedNames = () =>
  Object.keys(controls).filter((name) => name in selection.settings && isListed(controls[name]));

function row(name) {
  const button = make("button", { type: "button", className: "quiet", value: name }, worded("put-back"));
  button.ariaLabel = worded("put-back-one", { setting: controls[name].label });
  button.title = valueInWords(name, defaultOf(name));
  return make("li", {}, make("span", {}, `${controls[name].label}: `, make("b", {}, valueInWords(name))), button);
}

function showChanged() {
  const names = changedNames();
  const rows = make("ul", {}, ...names.map(row));
  if (rows.innerHTML === list.innerHTML) return;
  list.replaceChildren(...rows.children);
  section.hidden = !names.length;
  one("#put-all-back").hidden = names.length < 2;
  setText(one("summary span", section), names.map((name) => controls[name].label).join(", "));
  setText(one("#changed-count"), names.length ? worded("more-changed", { number: names.length }) : "");
}

function putBack(names, message) {
  replaceSettings(withSettings({}, names), message);
  (one("button", list) ?? one("#more summary"))?.focus({ preventScroll: true });
}

onClick("#changed li button", ({ value }) =>
  putBack([value], worded("was-put-back", { setting: controls[value].label })),
);
onClick("#put-all-back", () => putBack(changedNames(), worded("all-put-back")));
follow(showChanged);
followNotes(showChanged);
