// Pictures that Python draws one at a time, as the viewer steps: a selection, or the inside of a generation.

import { addressBar } from "../player/address.js";
import { element } from "../player/dom.js";
import { Editor } from "./editor.js";
import { Grid } from "../player/charts/grid.js";
import { stops } from "../player/transport/stops.js";
import { Transport } from "../player/transport/transport.js";
import { same } from "../player/charts/viewport.js";

const SLIDE_MS = 1800; // milliseconds on each picture: long enough to read its caption
const MAX_CLICKS = 20; // a clicker takes more steps than this in growing strides, as it does a run

/** Points and their numbers pile up in a narrow chart, and get lost in a wide one. */
function sized({ marker, ...trace }, width, zoom) {
  const scale = zoom * Math.max(0.7, Math.min(width / 500, 1.4));
  const size = Array.isArray(marker?.size) ? marker.size : scale * marker?.size;
  return marker ? { ...trace, marker: { ...marker, size }, textfont: { size: 14 * scale } } : trace;
}

export default class Slides {
  /** Asks Python for a step, or tells it of a click or an edit. */
  onRequest = () => {};

  #showLink = addressBar();
  #slide = null;
  #wanted = null; // a step that was asked for and has not arrived
  #playing = false;
  #timer = null;
  #drawn = null;
  #editors = null;

  constructor(root, Plotly, name, signal) {
    this.root = root;
    signal.addEventListener("abort", () => this.#destroy());
    const draw = () => requestAnimationFrame(() => signal.aborted || this.#draw());
    const clicked = (_, row) => this.onRequest({ row });
    this.grid = new Grid(root, Plotly, name, { changed: draw, resized: draw, clicked }, signal);
    const step = () => this.#wanted ?? this.#slide.step;
    this.transport = new Transport(root, signal, () => this.#slide, {
      toggle: () =>
        this.#go(this.#playing ? step() : step() < this.#slide.last ? step() + 1 : 0, !this.#playing),
      restart: () => this.#go(0),
      finish: () => this.#go(this.#slide.last),
      back: () => this.#go(step() - 1),
      forward: () => this.#go(step() + 1),
      advance: () => this.#jump(1),
      goBack: () => this.#jump(-1),
      seek: (position) => this.#go(position),
    });
  }

  receive(slide) {
    const { grid } = this;
    const spaces = (each) => each?.charts.map(({ space }) => space);
    const layout = (each) => [each?.subject, spaces(each)?.map(({ key, kind }) => [key, kind.name])];
    const rebuilt = !same(layout(slide), layout(this.#slide));
    this.#slide = slide;
    this.#showLink(slide.link);
    grid.followTheme();
    if (rebuilt) this.#build(spaces(slide));
    slide.charts.forEach(({ space, lane, title, caption, scores }, at) => {
      const chart = grid.charts[at];
      Object.assign(chart, { space, moment: slide.readout });
      chart.label(lane, title);
      chart.editor.cover.hidden = !slide.editable;
      const pairs = scores.flatMap(([name, value, best]) => [
        element("dt", {}, name),
        element("dd", { class: best ? "best" : "" }, value),
      ]);
      chart.notes.replaceChildren(scores.length ? element("dl", {}, ...pairs) : caption);
      chart.notes.hidden = !caption && !scores.length;
    });
    this.root.querySelector(".caption").textContent = slide.caption;
    this.root.classList.toggle("editing", Boolean(slide.editable));
    if (this.#wanted === slide.step || this.#wanted > slide.last) this.#wanted = null;
    this.#draw();
    this.#scheduleNext();
  }

  #build(spaces) {
    const { grid } = this;
    this.#editors?.abort();
    const { signal } = this.#editors = new AbortController();
    grid.build(spaces, { across: spaces.length, around: 200, subject: this.#slide.subject });
    for (const chart of grid.charts) {
      chart.notes = chart.element.appendChild(element("div", { class: "notes", tabindex: 0 }));
      chart.editor = new Editor(
        chart,
        () => this.#slide.editable,
        (edit) => this.onRequest({ edit }),
        signal,
      );
    }
  }

  #destroy() {
    this.#editors?.abort();
    clearTimeout(this.#timer);
  }

  #go(step, playing = false) {
    step = Math.max(0, Math.min(step, this.#slide.last));
    this.#playing = playing;
    if (step !== (this.#wanted ?? this.#slide.step)) this.onRequest({ step: this.#wanted = step });
    this.#scheduleNext();
  }

  /** Goes to the clicker's next stop, or with -1 the one before. It is false if there is none. */
  #jump(direction) {
    const { last } = this.#slide;
    const now = this.#wanted ?? this.#slide.step;
    const all = last > MAX_CLICKS ? stops(0, last) : [...Array(last + 1).keys()];
    const stop = direction > 0 ? all.find((each) => each > now) : all.findLast((each) => each < now);
    if (stop !== undefined) this.#go(stop);
    return stop !== undefined || this.#wanted !== null; // the end has to be seen before a lesson is left
  }

  #scheduleNext() {
    const { step, last, readout } = this.#slide;
    const arrived = this.#wanted === null;
    this.#playing &&= !arrived || step < last;
    clearTimeout(this.#timer);
    if (this.#playing && arrived) {
      this.#timer = setTimeout(() => this.#go(step + 1, true), SLIDE_MS / this.transport.speed);
    }
    this.transport.show({
      start: 0,
      end: last,
      position: this.#wanted ?? step,
      playing: this.#playing,
      readout,
    });
    Object.assign(this.root.dataset, { step, state: arrived && !this.#playing ? "resting" : "moving" });
  }

  #draw() {
    const { grid, grid: { theme, hidden } } = this;
    const slide = this.#slide;
    const views = grid.charts.map(({ space }) => grid.viewport(space));
    const wanted = [slide.serial, grid.revision, views.map(({ zoom }) => zoom)];
    if (grid.charts.some((chart) => chart.dragged) || same(wanted, this.#drawn)) return;
    this.#drawn = wanted;
    grid.charts.forEach((chart, at) => {
      const { zoom, camera } = views[at];
      const traces = chart.space.figure.data.filter((trace) => !hidden.has(trace.legendgroup))
        .map((trace) =>
          sized(trace, Math.min(chart.frame.clientWidth, 1.3 * chart.frame.clientHeight), theme.zoom)
        );
      chart.draw(traces, { theme, camera, ranges: zoom ?? chart.space.fit });
    });
    grid.list(slide.serial, () => grid.charts.flatMap((chart) => chart.space.figure.data));
    this.root.dataset.serial = slide.serial;
  }
}
