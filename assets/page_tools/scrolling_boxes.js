// Streamlit lets a wide formula, table or line of code scroll, but not every browser lets Tab reach it.

const BOXES = ".katex-display, [data-testid=stMarkdownContainer]:has(> table), [data-testid=stCode] pre";
const PAUSE_MS = 250; // the page changes with every frame of a run

export function makeScrollingBoxesFocusable(signal) {
  let timer = null;
  const mark = () => {
    timer = null;
    // Reading sizes would cost a layout, and one that fits does no harm.
    for (const box of document.querySelectorAll(BOXES)) box.tabIndex = 0;
  };
  const soon = () => timer ??= setTimeout(mark, PAUSE_MS);
  const observer = new MutationObserver(soon);
  observer.observe(document.body, { childList: true, subtree: true });
  signal.addEventListener("abort", () => observer.disconnect());
  soon();
}
