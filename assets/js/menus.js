// A <details class="menu"> closes when the visitor chooses from it, goes elsewhere or presses Escape.

const opened = () => [...document.querySelectorAll("details.menu[open]")];

for (const type of ["pointerdown", "focusin"]) {
  document.addEventListener(type, (/** @type {any} */ { target }) => {
    for (const menu of opened()) if (!menu.contains(target)) menu.removeAttribute("open");
  });
}

function close(fold) {
  fold?.removeAttribute("open");
  fold?.querySelector("summary").focus();
}

document.addEventListener("click", (/** @type {any} */ { target }) => {
  close(target.closest(".menu > div > :is(a, button)")?.closest(".menu"));
});
document.addEventListener("keydown", (/** @type {any} */ { key, target }) => {
  if (key === "Escape") close(opened()[0] ?? target.closest(".about[open]"));
});

// The address holds all that is on the page, so the same address in another language loses nothing.
document.querySelector("#languages")?.addEventListener("click", (/** @type {any} */ event) => {
  const { lang } = event.target.closest("a") ?? {};
  if (!lang) return;
  event.preventDefault();
  // biome-ignore lint/suspicious/noDocumentCookie: the Cookie Store is kept from pages that are not served over https
  document.cookie = `covidmodels-language=${lang}; path=${event.currentTarget.dataset.root}; max-age=31536000; samesite=lax`;
  dispatchEvent(new Event("changing-language"));
  const address = new URL(location.href);
  address.searchParams.set("lang", lang);
  location.replace(address);
});
