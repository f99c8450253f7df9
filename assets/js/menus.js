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
