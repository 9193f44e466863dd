// Watches the focus while a test presses Tab. It is an expression, which Playwright calls.
() => {
  const OURS = ".stBidiComponent";
  const CONTROLS = "a[href], button, input, select, textarea, summary, [tabindex='0']";
  const looks = new Map(); // how each element looked while it had the focus
  const look = (control) =>
    [control, control.parentElement, ...control.parentElement.querySelectorAll(".handle")]
      .flatMap((each) => [getComputedStyle(each), getComputedStyle(each, "::after")])
      .filter(({ opacity, outlineStyle }) => opacity !== "0" && outlineStyle !== "none").length;
  const listening = new AbortController();
  const walk = {
    roundTrip: false,
    faults() {
      listening.abort();
      document.activeElement.blur();
      const usable = (control) => !control.disabled && control.checkVisibility({ visibilityProperty: true });
      return [...document.querySelectorAll(`${OURS} :is(${CONTROLS})`)].filter(usable).flatMap((control) => {
        const name = control.outerHTML.slice(0, 200);
        if (!looks.has(control)) return [`Tab misses ${name}`];
        return looks.get(control) > look(control) ? [] : [`No focus ring on ${name}`];
      });
    },
  };
  addEventListener("focusin", ({ target }) => {
    // A trap also comes back to its first element, but then it has missed the rest.
    walk.roundTrip ||= target === looks.keys().next().value;
    looks.set(target, look(target));
  }, { signal: listening.signal });
  return walk;
};
