// One chart of one space, with the points of one lane or of several.
// At rest they are Plotly's traces. While they move, the traces are empty and the overlay draws them.

import { element, setText, swatch } from "./dom.js";
import { liveCamera } from "./internals.js";
import { Overlay } from "./overlay.js";
import { themed } from "./theme.js";
import { same } from "./viewport.js";

const CONFIG = {
  displaylogo: false,
  showSendToCloud: false,
  doubleClick: false,
  showTips: false,
  modeBarButtonsToRemove: [
    ...["select2d", "lasso2d", "autoScale2d", "resetScale2d", "zoomIn2d", "zoomOut2d"],
    ...["resetCameraDefault3d", "resetCameraLastSave3d", "orbitRotation", "zoom3d", "toImage"],
  ],
};

/** Plotly reads names as markup. */
const asMarkup = (text) => element("i", {}, text).innerHTML;

export class Panel {
  #drawn = null; // what Plotly was last given, to skip a redraw that would change nothing
  #dragged = false;
  #releasing = null;
  #scale = 1; // of the markers, which would run together in a small panel

  /** `listener` hears of zooms, turns, clicks on points, and the end of a drag. */
  constructor(Plotly, space, lanes, listener) {
    Object.assign(this, { Plotly, space, lanes, listener });
    this.plot = element("div", { class: "plot" });
    this.overlay = new Overlay(element("canvas"), this.plot);
    this.title = element("span", { class: "title" });
    this.remark = element("div", { class: "remark" });
    this.frame = element("div", { class: "frame" }, this.plot, this.overlay.canvas, this.remark);
    const header = element("header", {}, this.title);
    this.element = element("section", { class: "panel", "data-kind": space.kind }, header, this.frame);
    const camera = { name: "Download as PNG", icon: Plotly.Icons.camera, click: () => this.#download() };
    this.config = { ...CONFIG, modeBarButtonsToAdd: [camera] };
    this.plot.addEventListener("pointerdown", () => this.#drag(), true);
    this.plot.addEventListener("wheel", () => this.#release(), { capture: true, passive: true });
  }

  label(lanes, twoSpaces) {
    const lane = this.lanes.length === 1 && lanes[this.lanes[0]];
    // Beside another lane there is no room for the space's name, and the axes tell it anyway.
    const withSpace = !lane || (twoSpaces && lanes.length === 1);
    const words = [lane?.label, withSpace && this.space.title].filter(Boolean).join(" · ");
    this.title.replaceChildren(lane ? swatch(lane) : "", words);
    this.element.ariaLabel = this.title.title = words;
  }

  /** `view` is what the stage has worked out for this space at this moment. */
  show(view) {
    const { moving, ranges, sets } = view;
    if (view.epoch !== this.#drawn?.[0]) {
      const room = Math.min(this.frame.clientWidth, 1.5 * this.frame.clientHeight);
      this.#scale = Math.max(0.65, Math.min(room / 560, 1.3));
    }
    const traces = this.traces(view).filter((trace) => trace.visible);
    const layers = traces.map((trace) => ({ trace, set: sets[trace.meta?.lane]?.get(trace.meta.role) }))
      .filter(({ set }) => set);
    const overlaid = moving && this.#drawn !== null && this.overlay.usable;
    const wanted = [view.epoch, ranges, overlaid || view.moment];
    // A redraw would end a drag, so it waits. The canvas goes on meanwhile.
    if (!this.#dragged && !same(wanted, this.#drawn)) {
      const first = this.#drawn === null;
      this.#drawn = wanted;
      this.ranges = ranges;
      this.empty = overlaid;
      this.#react(traces.filter((trace) => !trace.meta), overlaid ? [] : layers, view);
      if (first) this.#listen();
    }
    if (this.empty) this.overlay.draw(layers, this.ranges);
    else this.overlay.clear();
    this.caption = `generation ${this.lanes.map((lane) => view.frames[lane].generation).join(" | ")}`;
    setText(this.remark, view.remark(this.lanes));
  }

  turnTo(camera) {
    this.Plotly.relayout(this.plot, { "scene.camera": camera });
  }

  destroy() {
    clearTimeout(this.#releasing);
    this.Plotly.purge(this.plot);
  }

  /** The backdrop, then a trace for each lane and role, styled and without its points. */
  traces({ hidden, listed, roles, theme, lanes }) {
    const slots = this.lanes.flatMap((lane, place) =>
      this.space.slots[lane].map((slot) => {
        const { role } = slot.meta;
        const trace = { ...slot, meta: { role, lane }, showlegend: place === 0 && listed(role, this.lanes) };
        if (this.lanes.length > 1 && role === roles.nondominated) {
          // Overlaid lanes are told apart here.
          Object.assign(trace, {
            name: asMarkup(lanes[lane].label),
            legendgroup: `lane ${lane}`,
            showlegend: true,
          });
        }
        if (slot.marker) trace.marker = { ...slot.marker, size: slot.marker.size * this.#scale };
        if (role === roles.picked) {
          const style = slot.mode === "lines" ? "line" : "marker";
          trace[style] = { ...trace[style], color: theme.ink };
        }
        return trace;
      })
    );
    return [...this.space.figure.data, ...slots].map((trace) => ({
      ...trace,
      visible: !hidden.has(trace.legendgroup) &&
        !(this.lanes.length > 1 && hidden.has(`lane ${trace.meta?.lane}`)),
    }));
  }

  #react(backdrop, layers, { theme, ranges, camera }) {
    const layout = themed(this.space.figure.layout, theme, this.frame);
    const points = layers.map(({ trace, set: { axes: [x, y, z], rows } }) => ({
      ...trace,
      ...{ x, y, ...(z && { z }), customdata: rows },
    }));
    // With nothing to draw, Plotly would drop a 3D scene.
    if (!backdrop.length && !points.length) {
      points.push({ type: this.space.slots[0][0].type, x: [null], y: [null], z: [null] });
    }
    const axes = { "2d": [layout.xaxis, layout.yaxis], parallel: [layout.yaxis] }[this.space.kind] ??
      [layout.scene.xaxis, layout.scene.yaxis, layout.scene.zaxis];
    axes.forEach((axis, at) => axis.range = [...ranges[at]]);
    if (layout.scene && camera) layout.scene.camera = structuredClone(camera);
    // The tool chosen in the mode bar.
    if (layout.scene) layout.scene.dragmode = this.plot.layout?.scene?.dragmode ?? "turntable";
    else layout.dragmode = this.plot.layout?.dragmode;
    this.Plotly.react(this.plot, [...backdrop, ...points], layout, this.config);
  }

  /** The picture on its own needs the title and the legend that the page shows around it. */
  #download() {
    const { data, layout } = this.plot;
    const titled = {
      ...layout,
      title: { text: asMarkup(`${this.title.title} · ${this.caption}`), x: 0.02, font: { size: 15 } },
      margin: { ...layout.margin, t: 44 },
      showlegend: true,
    };
    this.Plotly.downloadImage({ data, layout: titled }, {
      filename: "front",
      width: 900,
      height: 600,
      scale: 2,
    });
  }

  #listen() {
    const { plot, listener } = this;
    plot.on(
      "plotly_relayouting",
      (change) => change["scene.camera"] && listener.turned(this, change["scene.camera"]),
    );
    plot.on("plotly_relayout", (change) => {
      if (!Object.keys(change).some((key) => /^[xy]axis\.range/.test(key))) return;
      const axes = this.space.kind === "parallel"
        ? [plot.layout.yaxis]
        : [plot.layout.xaxis, plot.layout.yaxis];
      listener.zoomed(this, axes.map((axis) => [...axis.range]));
    });
    plot.on("plotly_doubleclick", () => listener.zoomed(this, null));
    plot.on("plotly_click", ({ points: [point] }) => {
      if (point.data.meta && Number.isInteger(point.customdata)) {
        listener.picked(point.data.meta.lane, point.customdata);
      }
    });
  }

  #drag() {
    clearTimeout(this.#releasing);
    this.#dragged = true;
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
    clearTimeout(this.#releasing);
    this.#releasing = setTimeout(() =>
      requestAnimationFrame(() => {
        this.#dragged = false;
        const camera = liveCamera(this.plot) ?? this.plot.layout?.scene?.camera;
        if (camera) this.listener.turned(this, camera);
        this.listener.released();
      }), 100);
  }
}
