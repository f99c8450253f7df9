// Work saved in format 1 keeps the figures that it was made with. One notice offers the corrected ones.

import { opening, worded } from "./dom.js";
import { replace } from "./history.js";
import { writeLink } from "./link.js";
import { dismiss, notify } from "./notices.js";
import { ask } from "./server.js";
import { follow, inTurn, modelRoutes, selection } from "./state.js";

const OLD = "version_1";
const AT_REST_MS = 400;
/** The hidden choices that bring the old defaults back: see `FORMAT_1` in core/settings.py. */
const choices = opening.controls.filter(({ options }) => OLD in options).map(({ name }) => name);

/** A link to pins, as the page would write it once the server has read it. */
export function inTodaysFormat(link) {
  const fields = new URLSearchParams(link);
  if (fields.get("format") !== "1") return link;
  fields.set("format", opening.format);
  for (const pin of [...fields.keys()].filter((key) => /^pin\d+$/.test(key)))
    for (const name of choices) fields.set(`${pin}.${name}`, OLD);
  return String(fields);
}

const isOld = ({ settings }) => choices.some((name) => settings[name] === OLD);
const corrections = () => ask(`${modelRoutes}/corrected?${writeLink(selection)}`);

/** @param {(was: import("./state.js").Pin[]) => void} pinsReplaced Told of the pins that the page's have replaced. */
export function offerCorrections(pinsReplaced) {
  let [offered, resting] = ["", 0];

  async function correct() {
    try {
      const { settings, pins } = (await corrections()).selection;
      const was = selection.pins;
      replace({ settings, pins }, worded("corrected"), { afterUndo: () => pinsReplaced(pins) });
      pinsReplaced(was);
    } catch (error) {
      notify("corrected", worded("not-corrected", { reason: error.message }), { bad: true });
    }
    offered = "";
  }

  async function offer() {
    const asked = selection;
    // A failure here is the screen's too, which reports it. The next change asks again.
    const reply = [asked, ...asked.pins].some(isOld) ? await corrections().catch(() => null) : { notice: "" };
    // A notice that was dismissed stays away until it has something else to say.
    if (!reply || asked !== selection || reply.notice === offered) return;
    offered = reply.notice;
    const actions = [{ label: worded("use-corrected"), run: () => inTurn(correct) }];
    if (offered) notify("corrected", offered, { actions });
    else dismiss("corrected");
  }

  follow((cause) => {
    clearTimeout(resting);
    resting = setTimeout(offer, cause === "control" ? AT_REST_MS : 0);
  });
}
