// One Plotly chart with a title, whose axes and camera are set from outside.

import { element, swatch } from "../dom.js";
import { liveCamera } from "./internals.js";
import { pictureButtons } from "./picture.js";
import { byTouch, letScroll } from "./touch.js";
import { inked, themed } from "../theme.js";

const CONFIG = {
  displaylogo: false,
  showSendToCloud: false,
  doubleClick: false,
  showTips: false,
  modeBarButtonsToRemove: [
    ...["select2d", "lasso2d", "autoScale2d", "resetScale2d", "zoomIn2d", "zoomOut2d"],
    ...["resetCameraDefault3d", "resetCameraLastSave3d", "orbitRotation", "zoom3d", "toImage"],
    ...byTouch() ? ["zoom2d", "pan2d"] : [],
  ],
};

/** Plotly reads names as markup. */
export const asMarkup = (text) => element("i", {}, text).innerHTML;

/** Plotly gives the range of such an axis in powers of ten. */
const isLog = (axis) => axis.type === "log";

export class Chart {
  /** A redraw would end a drag, so callers wait for `released`. */
  dragged = false;
  /** Goes into the title of a downloaded picture. */
  moment = "";
  /** The traces that a picture needs and Plotly was not given, since their points are moving. */
  leftOut = () => [];
  #releasing = null;

  /** `listener` hears `zoomed(ranges)`, `turned(camera)`, `clicked(trace, row)` and `released()`. */
  constructor(Plotly, space, listener) {
    Object.assign(this, { Plotly, space, listener });
    this.plot = element("div", { class: "plot" });
    this.title = element("header", { class: "title" });
    this.frame = element("div", { class: "frame" }, this.plot);
    this.element = element(
      "section",
      { class: "panel", "data-kind": space.kind.name },
      this.title,
      this.frame,
    );
    const buttons = pictureButtons(Plotly, () => this.#picture(), space.kind.scene);
    this.config = { ...CONFIG, modeBarButtonsToAdd: buttons };
    letScroll(this.plot);
    this.plot.addEventListener("pointerdown", () => this.#drag(), true);
    this.plot.addEventListener("wheel", () => this.#release(), { capture: true, passive: true });
  }

  label(lane, words) {
    this.title.replaceChildren(lane ? swatch(lane) : "", words);
    this.element.ariaLabel = this.title.title = words;
  }

  draw(traces, { theme, ranges, camera }) {
    const { plot } = this;
    const layout = themed(this.space.figure.layout, theme, this.frame);
    this.#axes(layout).forEach((axis, at) => axis.range = ranges[at].map(isLog(axis) ? Math.log10 : Number));
    // The tool chosen in the mode bar stays chosen.
    if (layout.scene) {
      layout.scene.dragmode = plot.layout?.scene?.dragmode ?? "turntable";
      // Plotly fits a scene to its height, so in a narrow chart the camera starts farther back.
      const { eye } = layout.scene.camera;
      for (const axis of "xyz") eye[axis] *= Math.max(1, 1.15 * layout.height / layout.width);
      layout.scene.camera = structuredClone(camera ?? layout.scene.camera);
    } else {
      layout.dragmode ??= plot.layout?.dragmode;
    }
    // With nothing to draw, Plotly would drop a 3D scene.
    const nothing = layout.scene ? [{ type: "scatter3d", x: [null], y: [null], z: [null] }] : [];
    const first = !plot.on;
    this.Plotly.react(
      plot,
      traces.length ? traces.map((trace) => inked(trace, theme)) : nothing,
      layout,
      this.config,
    );
    if (first) this.#listen();
  }

  turnTo(camera) {
    this.Plotly.relayout(this.plot, { "scene.camera": structuredClone(camera) });
  }

  destroy() {
    clearTimeout(this.#releasing);
    this.Plotly.purge(this.plot);
  }

  /** Those whose range is ours to set. */
  #axes(layout) {
    return [...this.space.kind.axes].map((letter) => (layout.scene ?? layout)[`${letter}axis`]);
  }

  #picture() {
    const data = [...this.plot.data, ...this.leftOut()];
    const title = asMarkup([this.title.title, this.moment].filter(Boolean).join(" · "));
    return { data, layout: this.plot.layout, title, name: "front" };
  }

  #listen() {
    const { plot, listener } = this;
    plot.on("plotly_relayouting", ({ "scene.camera": camera }) => camera && listener.turned(camera));
    plot.on("plotly_relayout", (change) => {
      if (!Object.keys(change).some((key) => /^[xy]axis\.range/.test(key))) return;
      listener.zoomed(
        this.#axes(plot.layout).map((axis) => axis.range.map(isLog(axis) ? (end) => 10 ** end : Number)),
      );
    });
    plot.on("plotly_doubleclick", () => listener.zoomed(null));
    plot.on("plotly_click", ({ points: [{ data, customdata }] }) => {
      if (Number.isInteger(customdata)) listener.clicked(data, customdata);
    });
  }

  #drag() {
    clearTimeout(this.#releasing);
    this.dragged = true;
    const finished = new AbortController();
    const finish = () => {
      finished.abort();
      this.#release();
    };
    for (const type of ["pointerup", "pointercancel"]) {
      addEventListener(type, finish, { capture: true, signal: finished.signal });
    }
  }

  /** Once Plotly has drawn where a drag or a turn of the wheel ended. */
  #release() {
    const released = () => {
      this.dragged = false;
      const camera = liveCamera(this.plot) ?? this.plot.layout?.scene?.camera;
      if (camera) this.listener.turned(camera);
      this.listener.released();
    };
    clearTimeout(this.#releasing);
    this.#releasing = setTimeout(() => requestAnimationFrame(released), 100);
  }
}
