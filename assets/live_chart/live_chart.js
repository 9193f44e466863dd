// A chart that takes new data in place. Streamlit's own is rebuilt for each change, and is blank meanwhile.

import { pictureLayout } from "../player/charts/picture.js";
import { inked, readTheme, themed } from "../player/theme.js";
import { KeyboardPoints } from "./keyboard_points.js";
import { openLink } from "./links.js";

export default class LiveChart {
  #message = null;
  #drawn = "";
  #listening = false;
  #camera;

  constructor(root, Plotly, _key, signal) {
    Object.assign(this, { root, Plotly, plot: root.querySelector(".plot") });
    this.#camera = { name: "Download as a picture", icon: Plotly.Icons.camera, click: () => this.#save() };
    this.points = new KeyboardPoints(root, Plotly, (point) => this.#clicked(point), signal);
    const sizes = new ResizeObserver(() => this.#draw());
    sizes.observe(root);
    signal.addEventListener("abort", () => {
      sizes.disconnect();
      Plotly.purge(this.plot);
    });
  }

  /** `figure` is Plotly's JSON, as text. */
  receive(message) {
    this.#message = message;
    this.#draw();
  }

  #draw() {
    const { root, plot } = this;
    if (!this.#message || !root.clientWidth) return;
    const { figure, config, height } = this.#message;
    root.style.height = `${height}px`;
    const theme = readTheme(root);
    const wanted = JSON.stringify([this.#message, theme, root.clientWidth]);
    if (wanted === this.#drawn) return;
    this.#drawn = wanted;
    const { data, layout } = JSON.parse(figure);
    const traces = data.map((trace) => inked(trace, theme));
    this.Plotly.react(plot, traces, withAllAxes(themed(layout, theme, root)), {
      ...config,
      modeBarButtonsToRemove: [...config.modeBarButtonsToRemove, "toImage"],
      modeBarButtonsToAdd: [this.#camera],
    });
    this.points.offer(traces, this.#message.clickable);
    if (!this.#listening) plot.on("plotly_click", ({ points }) => this.#clicked(points[0]));
    this.#listening = true;
  }

  #save() {
    const { data, layout, clientWidth: width, clientHeight: height } = this.plot;
    const { config, title } = this.#message;
    const saving = { format: "png", ...config.toImageButtonOptions, width, height };
    this.Plotly.downloadImage({ data, layout: pictureLayout(layout, title) }, saving);
  }

  #clicked(point) {
    const { customdata } = point;
    openLink(point);
    if (this.#message.clickable && customdata) this.onRequest({ clicked: customdata[0] });
  }
}

/** Gives every axis the first one's colours, and the room that its labels need. */
function withAllAxes(layout) {
  const { gridcolor, linecolor, zerolinecolor } = layout.xaxis;
  for (const name of Object.keys(layout).filter((name) => /^[xy]axis\d*$/.test(name))) {
    Object.assign(layout[name], { gridcolor, linecolor, zerolinecolor, automargin: true });
    if (layout[name].title) layout[name].title.standoff = 8;
  }
  return layout;
}
