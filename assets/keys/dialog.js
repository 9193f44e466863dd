// A dialog over the whole page. Escape, its button and a click beside it close it.

import { element } from "../player/dom.js";

export function openDialog(kind, title, ...contents) {
  const close = element("button", { "aria-label": "Close", title: "Close (Esc)" }, "×");
  const header = element("header", {}, element("h2", {}, title), close);
  const body = element("div", {}, header, ...contents);
  const dialog = element("dialog", { class: `page-dialog ${kind}`, "aria-label": title }, body);
  dialog.addEventListener("click", ({ target }) => [dialog, close].includes(target) && dialog.close());
  dialog.addEventListener("close", () => dialog.remove());
  // Streamlit's own dialog would take the focus back, and would close with the same Escape.
  dialog.addEventListener("keydown", (event) => event.stopPropagation());
  const host = document.querySelector("[data-testid=stDialog] [role=dialog]") ?? document.body;
  host.append(dialog);
  themeDialogs();
  dialog.showModal();
  return dialog;
}

/** Streamlit sets the theme on each component, and not on the page. */
export function themeDialogs() {
  for (const dialog of document.querySelectorAll(".page-dialog")) {
    const theme = getComputedStyle(document.querySelector(".page-tools") ?? document.body);
    for (const name of ["--st-background-color", "--st-text-color", "--st-font"]) {
      dialog.style.setProperty(name, theme.getPropertyValue(name));
    }
  }
}
