// Choosing by keyboard among the points of a chart that lead somewhere.

import { onKeys } from "../keys/keys.js";
import { element } from "../player/dom.js";

export class KeyboardPoints {
  #points = [];
  #at = -1;

  /** `open(point)` gets what Plotly gives for a click. */
  constructor(root, Plotly, open, signal) {
    Object.assign(this, { root, Plotly, plot: root.querySelector(".plot") });
    this.hint = root.appendChild(element("p", { class: "key-hint", role: "status" }));
    Object.assign(root, { role: "group", ariaLabel: "Chart" });
    root.addEventListener("focus", () => this.#step(0));
    root.addEventListener("blur", () => Plotly.Fx.unhover(this.plot));
    const chosen = () => document.activeElement === root && this.#points[this.#at];
    onKeys(
      {
        nextPoint: () => this.#step(1),
        previousPoint: () => this.#step(-1),
        openPoint: () => chosen() ? open(chosen()) : false,
      },
      signal,
      root,
    );
  }

  /** Of the points that lead to the same place, only the first is offered. */
  offer(traces, clickable) {
    const found = new Map();
    traces.forEach((data, curveNumber) => {
      const places = data.meta?.links ?? (clickable && data.customdata || []);
      Array.from(places).forEach((place, pointNumber) => {
        const point = { data, curveNumber, pointNumber, customdata: data.customdata?.[pointNumber] };
        if (place && !found.has(String(place))) found.set(String(place), point);
      });
    });
    this.#points = [...found.values()];
    if (found.size) this.root.tabIndex = 0;
  }

  #step(direction) {
    const { length } = this.#points;
    if (!length || !this.root.matches(":focus-visible")) return false;
    this.#at = (Math.max(this.#at, 0) + direction + length) % length;
    const { data: { xaxis = "x", yaxis = "y" }, curveNumber, pointNumber } = this.#points[this.#at];
    this.Plotly.Fx.hover(this.plot, [{ curveNumber, pointNumber }], xaxis + yaxis);
    this.hint.textContent = `Point ${this.#at + 1} of ${length}. N and P choose another, and Enter opens it.`;
  }
}
