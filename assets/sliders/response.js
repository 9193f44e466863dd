// A parameter's response curve, drawn over its slider, which serves as the horizontal axis.

import { element, setText } from "../player/dom.js";

const SVG = "http://www.w3.org/2000/svg";
const MARGIN = 0.15; // of the height, above and below the values

export class ResponseCurve {
  #points = []; // each with its place in the chart, from 0 to 1
  #response = null;
  #value = null;

  /** `listener` hears `use(value)` and `approve()`. */
  constructor(listener) {
    const svg = document.createElementNS(SVG, "svg");
    svg.setAttribute("viewBox", "0 0 1 1");
    svg.setAttribute("preserveAspectRatio", "none");
    [this.band, this.line, this.dots] = ["band", "line", "dots"].map((name) => {
      const path = svg.appendChild(document.createElementNS(SVG, "path"));
      path.classList.add(name);
      return path;
    });
    this.ticks = element("div", { class: "ticks" });
    this.best = element("div", { class: "best-value" }, "★");
    this.readout = element("div", { class: "readout" });
    this.pointer = element("div", { class: "pointer" });
    const parts = [
      element("div", { class: "cursor" }),
      this.ticks,
      svg,
      this.best,
      this.pointer,
      this.readout,
    ];
    this.chart = element("div", { class: "chart", role: "img", "data-testid": "response" }, ...parts);

    [this.caption, this.status, this.warning] = ["caption", "status", "warning"].map((name) =>
      element("p", { class: name })
    );
    this.button = element("button");
    this.button.addEventListener("click", () => {
      const { offer } = this.#response;
      if (offer === null) listener.approve();
      else listener.use(offer);
    });
    this.notes = element("div", { class: "notes" }, this.caption, this.warning, this.status, this.button);
  }

  get values() {
    return this.#points.map(({ value }) => value);
  }

  update(response, scale) {
    [this.#response, this.scale, this.#points] = [response, scale, []];
    if (!response) return;
    const { points, caption, status, warning, state, offer } = response;
    const scores = points.flatMap(({ low, high }) => [low, high]);
    const height = heights(scores, response.logarithmic);
    this.#points = points.map((point) => ({
      ...point,
      x: scale.place(point.value),
      y: height(point.median),
    }));
    const through = (field) => this.#points.map((point) => `${point.x},${height(point[field])}`);
    const path = (corners) => corners.length ? `M${corners.join("L")}` : "";
    this.band.setAttribute("d", path([...through("low"), ...through("high").reverse()]));
    this.line.setAttribute("d", path(through("median")));
    this.dots.setAttribute("d", through("median").map((corner) => `M${corner}h0`).join(""));
    const ends = scores.length ? [...new Set([Math.min(...scores), Math.max(...scores)])] : [];
    this.ticks.replaceChildren(
      ...ends.map((score) => element("span", { style: `--y: ${height(score)}` }, this.#words(score))),
    );
    put(this.best, this.#points.find(({ value }) => value === offer));

    setText(this.caption, caption);
    setText(this.status, status);
    setText(this.warning, warning);
    this.chart.ariaLabel = `Response curve. ${caption}`;
    Object.assign(this.chart.dataset, { state, values: points.length });
    this.pointAt(this.#value);
  }

  /** Reads off the point that is nearest to `value`. */
  pointAt(value) {
    this.#value = value;
    if (!this.#response || value === null) return;
    const { offer, state } = this.#response;
    const nearest = this.#points.length ? this.scale.nearest(this.values, value) : null;
    const point = this.#points.find((each) => each.value === nearest);
    put(this.pointer, point);
    const where = nearest === value ? "At" : "Nearby, at";
    setText(this.readout, point ? `${where} ${nearest}: median ${this.#words(point.median)}` : "");
    const asks = ["asking", "waiting"].includes(state);
    this.button.hidden = !asks && (offer === null || offer === value);
    setText(this.button, asks ? "Compute the curve" : `Use ${offer}`);
  }

  /** With as many digits as it takes to tell the curve's values apart. */
  #words(score) {
    const medians = this.#points.map(({ median }) => median);
    const spread = (Math.max(...medians) - Math.min(...medians)) / Math.abs(score);
    const digits = spread > 0 && spread < 0.1 ? Math.min(2 - Math.floor(Math.log10(spread)), 7) : 3;
    const rounded = Number(score.toPrecision(digits));
    return rounded && (Math.abs(rounded) < 1e-4 || Math.abs(rounded) >= 1e7)
      ? rounded.toExponential()
      : `${rounded}`;
  }
}

/** A function from a score to its place from the top. It is logarithmic where the scores span a wide range. */
function heights(scores, logarithmic) {
  const [least, most] = [Math.min(...scores), Math.max(...scores)];
  const along = logarithmic && least > 0 && most > 5 * least ? Math.log : (score) => score;
  const span = along(most) - along(least);
  return (score) => span ? MARGIN + (1 - 2 * MARGIN) * (along(most) - along(score)) / span : 0.5;
}

function put(marker, point) {
  marker.hidden = !point;
  if (point) marker.style.cssText = `--x: ${point.x}; --y: ${point.y}`;
}
