// Whether a key is the page's to take, or belongs to the control that has the focus.

const TEXT = "textarea, [contenteditable=true], " +
  "input:not([type=range], [type=checkbox], [type=radio], [type=file], [aria-expanded=false])";
const OWN_LETTERS = "[role=combobox], select"; // they look for an option
const OWN_ARROWS =
  "input:not([type=checkbox]), select, [role=slider], [role=tab], [role=radio], [role=grid] *, .stDataFrame *";
const OWN_SPACE = "input:not([type=range]), select, button, summary, .stDataFrame *";
// Once clicked, these have no use for the arrows, and a lecturer will want to step next.
const DONE_WHEN_CLICKED =
  "[role=radio], [role=tab], .st-key-lesson-controls :is([role=slider], [type=range], [type=radio])";
const MODAL = "[data-testid=stDialog], [role=menu]";
// Escape closes or cancels these.
const OPEN = `${MODAL}, dialog[open], [data-testid=stPopoverBody], [role=combobox][aria-expanded=true], ` +
  "[role=tooltip], .gdg-clip-region, .dragging";

let clicked = false; // the focus came by pointer, and not by Tab
addEventListener("pointerdown", () => clicked = true, true);
addEventListener("keydown", ({ key }) => clicked &&= key !== "Tab", true);
addEventListener("change", ({ target }) => {
  if (clicked && target.matches("[data-testid=player] select")) target.blur();
}, true);

const shown = (selector) => [...document.querySelectorAll(selector)].some((each) => each.checkVisibility());
const notInText = ({ target }) => !target.matches(TEXT);
const notTyping = (event) => notInText(event) && !shown(MODAL);

export const CONDITIONS = {
  notInText,
  notTyping,
  letters: (event) => notTyping(event) && !event.target.matches(OWN_LETTERS),
  nothingOpen: () => !shown(OPEN),
  /** A control that was reached by keyboard keeps its keys. One that was clicked leaves Space to us. */
  unclaimed(event) {
    const { key, target } = event;
    if (!notTyping(event)) return false;
    if (target.matches(".scrubber input") || (clicked && target.matches(DONE_WHEN_CLICKED))) return true;
    return key === " " ? clicked || !target.matches(OWN_SPACE) : !target.matches(OWN_ARROWS);
  },
};
