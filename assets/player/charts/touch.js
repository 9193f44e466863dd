// Plotly takes every touch for itself, so that a page of charts could not be scrolled with a finger.

/** Whether the main pointer is a finger. A drag then does not zoom a flat chart. */
export const byTouch = () => matchMedia("(pointer: coarse)").matches;

/** Leaves swipes up and down over a 3D chart to the browser, and those to the side to Plotly. */
export function letScroll(plot) {
  let scrolling = false;
  plot.style.touchAction = "pan-y pinch-zoom";
  plot.addEventListener("pointerdown", () => scrolling = false, true);
  plot.addEventListener("pointercancel", () => scrolling = true, true);
  for (const type of ["touchstart", "touchmove"]) {
    plot.addEventListener(type, (event) => {
      if (!plot.layout?.scene) return;
      event.preventDefault = () => {};
      if (scrolling) event.stopPropagation();
    }, { capture: true, passive: true });
  }
}
