// Telling the visitor what is going on.

import { make, one, setText, worded } from "./dom.js";

/**
 * Replaces any notice on the same topic.
 * @param {string} topic
 * @param {string} text
 * @param {{items?: string[], actions?: {label: string, run?: () => unknown, href?: string}[], bad?: boolean,
 *   brief?: boolean}} [options]
 */
export function notify(topic, text, { items = [], actions = [], bad = false, brief = false } = {}) {
  dismiss(topic);
  const close = () => notice.remove();
  const control = (action) => {
    if (action.href) return make("a", { href: action.href }, action.label);
    const onclick = () => {
      close();
      action.run();
    };
    return make("button", { type: "button", onclick }, action.label);
  };
  const list = items.length ? [make("ul", {}, ...items.map((item) => make("li", {}, item)))] : [];
  const notice = make(
    "div",
    { id: `notice-${topic}`, className: bad ? "notice bad" : "notice" },
    make("div", {}, text, ...list),
    ...actions.map(control),
    make("button", { type: "button", className: "quiet", ariaLabel: worded("dismiss"), onclick: close }, "✕"),
  );
  one("#notices").append(notice);
  if (brief) setTimeout(close, 3500);
}

export const dismiss = (topic) => one(`#notice-${topic}`)?.remove();

export function reportBadLink(problems) {
  if (!problems.length) return;
  notify("link", worded("bad-link"), { items: problems, bad: true });
}

// A solve that is quicker than this would only make the page flicker.
const DIM_AFTER_MS = 250;
let dimming;

/** While `state` is solving, waiting or failed, the last results stay up, dimmed. */
export function setStatus(state, message = "") {
  const dim = (dimmed) => document.body.classList.toggle("dimmed", dimmed);
  clearTimeout(dimming);
  if (state === "solving") dimming = setTimeout(dim, DIM_AFTER_MS, true);
  else dim(state === "waiting" || state === "failed");
  document.body.dataset.state = state;
  one("#summary").ariaBusy = state !== "ready";
  setText(one("#status"), message);
  one("#status").hidden = !message;
}
