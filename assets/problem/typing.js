// Applies a box of formulas at each pause in the typing, and keeps the problem in the URL.

const BOX = ".st-key-formulas textarea";
const PAUSE = 400; // milliseconds

// Streamlit applies a text area only when it is left, or on Ctrl+Enter.
function applyAtPauses() {
  let timer;
  document.addEventListener("input", ({ target, isComposing }) => {
    if (!target.matches(BOX)) return;
    clearTimeout(timer);
    const enter = new KeyboardEvent("keydown", { key: "Enter", ctrlKey: true, bubbles: true });
    if (!isComposing) timer = setTimeout(() => target.dispatchEvent(enter), PAUSE);
  });
  document.addEventListener("focusin", ({ target }) => {
    if (target.matches(BOX)) Object.assign(target, { spellcheck: false, autocapitalize: "off" });
  });
}

export default function ({ data: { query } }) {
  if (!document.appliesFormulas) applyAtPauses();
  document.appliesFormulas = true;
  // In place, so that Back leaves the page and does not undo the typing.
  if (location.pathname.endsWith("/problem")) history.replaceState(history.state, "", `?${query}`);
}
