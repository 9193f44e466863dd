// Classes on the body that say what the page holds. With `body:has(…)` in their place, the browser would
// work out the whole page's style again for every frame of a run.

const CLASSES = {
  "has-baseline": ".player .baseline",
  "has-lesson": ".st-key-lesson",
  "has-progress": ".st-key-progress [data-testid=stProgress]",
  "is-computing": ".player[data-state=computing]",
};

export function keepBodyClasses(signal) {
  const update = () => {
    for (const [name, selector] of Object.entries(CLASSES)) {
      document.body.classList.toggle(name, document.querySelector(selector) !== null);
    }
  };
  const observer = new MutationObserver(update);
  observer.observe(document.body, { childList: true, subtree: true, attributeFilter: ["data-state"] });
  signal.addEventListener("abort", () => observer.disconnect());
  update();
}
