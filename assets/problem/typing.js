// Applies a box of formulas at each pause in the typing, and keeps the problem in the URL.

const BOX = ".st-key-formulas textarea";
const PAUSE = 400; // milliseconds

/** Returns a function that is told the texts which the server has. */
function listen() {
  let timer, edited, applied = [];
  const mark = () => {
    if (
      !edited?.isConnected || applied[[...document.querySelectorAll(BOX)].indexOf(edited)] === edited.value
    ) {
      edited = null;
    }
    document.body.toggleAttribute("data-typing", Boolean(edited));
  };
  document.addEventListener("input", ({ target }) => {
    if (!target.matches(BOX)) return;
    // Streamlit applies a text area only when it is left, or on Ctrl+Enter.
    const enter = new KeyboardEvent("keydown", { key: "Enter", ctrlKey: true, bubbles: true });
    clearTimeout(timer);
    timer = setTimeout(() => target.dispatchEvent(enter), PAUSE);
    edited = target;
    mark();
  });
  document.addEventListener("focusin", ({ target }) => {
    if (target.matches(BOX)) Object.assign(target, { spellcheck: false, autocapitalize: "off" });
  });
  return (texts) => {
    applied = texts;
    mark();
  };
}

export default function ({ data: { query, texts } }) {
  (document.formulasApplied ??= listen())(texts);
  // In place, so that Back leaves the page and does not undo the typing.
  if (location.pathname.endsWith("/problem")) history.replaceState(history.state, "", `?${query}`);
}
