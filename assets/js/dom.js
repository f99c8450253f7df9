// Small helpers for the document. Users' text only ever goes in through textContent or value.

export const one = (selector, within = document) => within.querySelector(selector);
export const all = (selector, within = document) => [...within.querySelectorAll(selector)];

/** What the server knew when it made the page. */
export const opening = JSON.parse(one("#opening").textContent);

export function make(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

export const stamp = (template) => one(template).content.firstElementChild.cloneNode(true);

export function setText(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

export function onClick(selector, handle) {
  document.addEventListener("click", (event) => {
    const target = event.target.closest(selector);
    if (target) handle(target, event);
  });
}

/** The browser's storage, which a private window or a full disk may refuse. */
export const kept = {
  get(key) {
    try {
      return localStorage.getItem(`covidmodels:${key}`);
    } catch {
      return null;
    }
  },
  set(key, value) {
    try {
      if (value === null) localStorage.removeItem(`covidmodels:${key}`);
      else localStorage.setItem(`covidmodels:${key}`, value);
    } catch {
      // The address bar still holds everything.
    }
  },
};
