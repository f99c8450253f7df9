// Small helpers for the document. Users' text only ever goes in through textContent or value.

/** @type {(selector: string, within?: ParentNode) => any} */
export const one = (selector, within = document) => within.querySelector(selector);
/** @type {(selector: string, within?: ParentNode) => any[]} */
export const all = (selector, within = document) => [...within.querySelectorAll(selector)];

/** What the server knew when it made the page. */
export const opening = JSON.parse(one("#opening").textContent);

export const language = document.documentElement.lang;
/** For Intl. The server's figures have Latin digits in every language. */
export const locale = `${language}-u-nu-latn`;
/** A query for the address bar or for someone else. */
export const withLanguage = (query) =>
  "carriesLanguage" in document.documentElement.dataset ? `${query}${query && "&"}lang=${language}` : query;

export function make(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

export const stamp = (template) => one(template).content.firstElementChild.cloneNode(true);

/** A sentence of the page's <template id="words">, with its {blanks} filled. */
export const worded = (name, blanks = {}) =>
  one(`[data-says="${name}"]`, one("#words").content).textContent.replace(/\{(\w+)\}/g, (_, blank) => blanks[blank]);

export function setText(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

/** Leaves an unchanged attribute alone, since every write makes the browser look at the element again. */
export function setAttribute(element, name, value) {
  if (element.getAttribute(name) !== String(value)) element.setAttribute(name, value);
}

/**
 * Listens on every element that matches, now or later.
 * @type {(type: string, selector: string, handle: (target: any, event: any) => unknown) => void}
 */
export function on(type, selector, handle) {
  document.addEventListener(type, (event) => {
    const target = event.target instanceof Element && event.target.closest(selector);
    if (target) handle(target, event);
  });
}

export const onClick = (selector, handle) => on("click", selector, handle);

/** The browser's storage, which a private window or a full disk may refuse. */
export const kept = {
  get(key) {
    try {
      return localStorage.getItem(`covidmodels:${key}`);
    } catch {
      return null;
    }
  },
  keys(prefix) {
    try {
      const whole = Object.keys(localStorage).filter((key) => key.startsWith(`covidmodels:${prefix}`));
      return whole.map((key) => key.slice("covidmodels:".length));
    } catch {
      return [];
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
