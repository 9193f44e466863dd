// One indicator's chart: a curve for each lane, a grey one for its baseline, and a cursor.

import { atEqualCost } from "../fronts/baseline.js";
import { asMarkup } from "../charts/chart.js";
import { compact, count, element, setText } from "../dom.js";
import { plotArea, projector } from "../charts/internals.js";
import { pictureButtons } from "../charts/picture.js";
import { themed } from "../theme.js";

const CONFIG = { displaylogo: false, showTips: false, doubleClick: "autosize" };

const LOG_ZERO = 0.5; // where a logarithmic axis shows generation 0

export class Curve {
  #logarithmic = false;
  #at = null;
  #shapes = [];
  #unit = "";
  #note = "";

  constructor(Plotly, figure, indicator) {
    Object.assign(this, { Plotly, figure, indicator });
    this.plot = element("div", { class: "plot" });
    this.config = { ...CONFIG, modeBarButtons: [pictureButtons(Plotly, () => this.#picture())] };
    this.cursor = element("div", { class: "cursor" });
    this.reference = element("div", { class: "reference-note" }, element("span"), element("b"));
    this.frame = element("div", { class: "frame" }, this.plot, this.cursor);
    this.element = element("div", { class: "curve", "data-indicator": indicator.name }, this.frame);
    if (indicator.uses_reference) this.element.append(this.reference);
  }

  /** `by` is a unit, with or without "log-" before it. `end` holds the axis while frames arrive. */
  draw(lanes, by, end, theme, measure) {
    if (!this.frame.clientHeight) return; // hidden while another is enlarged
    this.#logarithmic = by.startsWith("log-");
    const unit = this.#unit = by.replace("log-", "");
    const data = this.figure.data.flatMap((trace) => {
      const track = lanes[trace.meta.lane][trace.meta.baseline ? "baseline" : "track"];
      const column = track?.indicators.indexOf(this.indicator.name) ?? -1;
      if (column < 0) return [];
      const frames = trace.meta.baseline && unit === "generation"
        ? atEqualCost(lanes[trace.meta.lane])
        : track.frames;
      const [x, y] = [(frame) => this.#place(frame[unit]), (frame) => frame.scores[column]].map((get) =>
        frames.map(get)
      );
      const { name, label } = lanes[trace.meta.lane];
      const named = { name: asMarkup(lanes.length > 1 ? `${name}: ${label}` : label) };
      return [{ ...trace, ...named, x, y, ...(x.length === 1 && { mode: "markers" }) }];
    });
    const layout = themed(this.figure.layout, theme, this.frame);
    const values = data.flatMap((trace) => trace.y).filter((value) => value !== null);
    const ticks = this.indicator.logarithmic && logTicks(values, layout.height < 100);
    if (ticks) Object.assign(layout.yaxis, { type: "log", tickvals: ticks });
    if (layout.width < 140) layout.xaxis.nticks = 2;
    if (this.#logarithmic) Object.assign(layout.xaxis, logAxis(data.map(({ x }) => x), end));
    else Object.assign(layout.xaxis, { type: "linear" }, end && { range: [0, end] });
    Object.assign(layout, forksAndPhases(lanes, unit, this.#logarithmic));
    this.#shapes = layout.shapes;
    layout.uirevision = `${measure} ${by} ${Boolean(ticks)}`; // keeps the user's zoom
    const first = !this.plot.on;
    this.Plotly.react(this.plot, data, layout, this.config);
    if (first) this.plot.on("plotly_afterplot", () => this.#moveCursor());
  }

  pointAt(value) {
    this.#at = value;
    if (!this.plot.on) return;
    if (projector(this.plot)) return this.#moveCursor();
    this.cursor.hidden = true;
    const x = this.#place(value);
    const line = { type: "line", yref: "paper", x0: x, x1: x, y0: 0, y1: 1, line: { color: "grey" } };
    this.Plotly.relayout(this.plot, { shapes: [line, ...this.#shapes] });
  }

  /** Names the reference point, if the indicator has one, and warns when it cuts the fronts on screen. */
  nameReference({ reference, description }, frames) {
    if (!this.indicator.uses_reference) return;
    const beyond = frames.reduce((sum, frame) => sum + frame.beyond, 0);
    const warning = beyond ? `It cuts off ${count(beyond)} ${beyond === 1 ? "point" : "points"}` : "";
    setText(this.reference.firstChild, `Reference point (${reference})`);
    setText(this.reference.lastChild, warning);
    this.reference.title = description;
    const cut = warning && `. ${warning} in generation ${frames.map((frame) => frame.generation).join(", ")}`;
    this.#note = `<br><sup>Reference point (${reference})${cut}</sup>`;
  }

  destroy() {
    this.Plotly.purge(this.plot);
  }

  #place(value) {
    return this.#logarithmic ? value || LOG_ZERO : value;
  }

  /** On the page, the board names the axes and the lanes. */
  #picture() {
    const { plot: { data, layout }, indicator: { name, title, better } } = this;
    const titled = (axis, text) => ({ ...axis, title: { text }, tickfont: {}, automargin: true });
    return {
      data: data.filter((trace) => !trace.meta.baseline),
      layout: { ...layout, xaxis: titled(layout.xaxis, this.#unit), yaxis: titled(layout.yaxis, title) },
      title: `${title} · ${better} is better${this.#note}`,
      name,
    };
  }

  #moveCursor() {
    const project = projector(this.plot);
    if (!project || this.#at === null) return;
    const [x] = project(this.#place(this.#at), 1);
    const { left, width } = plotArea(this.plot);
    this.cursor.hidden = !(x >= left - 1 && x <= left + width + 1);
    this.cursor.style.transform = `translateX(${x}px)`;
  }
}

/** A logarithmic axis for these lists of generations or evaluations, with a tick at each power of ten. */
function logAxis(lists, end) {
  const low = Math.min(...lists.map((list) => list[0]));
  const high = end || Math.max(...lists.map((list) => list.at(-1)));
  const ticks = low === LOG_ZERO ? [low] : [];
  for (let tick = 10 ** Math.ceil(Math.log10(low)); tick <= high; tick *= 10) ticks.push(tick);
  if (ticks.length < 2) return { type: "log" };
  const ticktext = ticks.map((tick) => compact(Math.floor(tick)));
  return { type: "log", range: [low, high].map(Math.log10), tickvals: ticks, ticktext, hoverformat: ",d" };
}

/** A dotted line where a branch leaves its parent, and a band over each phase, such as a local search. */
function forksAndPhases(lanes, unit, logarithmic) {
  const [shapes, annotations] = [[], []];
  const tall = { yref: "paper", y0: 0, y1: 1, layer: "below" };
  for (const { track: { frames }, fork, colour } of lanes) {
    const x = fork === null ? undefined : frames.findLast(({ generation }) => generation <= fork)[unit];
    if (x !== undefined && frames.at(-1).generation >= fork) {
      shapes.push({ ...tall, type: "line", x0: x, x1: x, line: { color: colour, width: 2, dash: "dot" } });
      const anchor = {
        x: logarithmic ? Math.log10(x) : x,
        y: 1,
        yref: "paper",
        xanchor: x > 0.7 * frames.at(-1)[unit] ? "right" : "left",
        yanchor: "top",
      };
      annotations.push({ ...anchor, text: "fork", showarrow: false, font: { color: colour } });
    }
    // One path for all bands, since each shape is slow to draw.
    const bands = frames.map(({ phase, [unit]: end }, at) =>
      phase && at ? `M${frames[at - 1][unit]},0H${end}V1H${frames[at - 1][unit]}Z` : ""
    );
    const path = bands.join("");
    if (path) {
      shapes.push({ ...tall, type: "path", path, fillcolor: colour, opacity: 0.25, line: { width: 0 } });
    }
  }
  return { shapes, annotations };
}

/** A few round ticks for a logarithmic axis; null where the values do not suit one. */
function logTicks(values, isShort) {
  // A logarithm hides 0, which is fine for a value that has fallen there, and cannot show less.
  const positive = values.filter((value) => value > 0);
  const [low, high] = [Math.min(...positive), Math.max(...positive)].map(Math.log10);
  if (!(high - low > 0.7) || values.some((value) => value < 0)) return null;
  const decades = (high - low) * (isShort ? 1.5 : 1); // a short chart has room for fewer ticks
  const mantissas = decades < 1.4 ? [1, 2, 5] : decades < 2.4 ? [1, 3] : [1];
  const ticks = [];
  for (let power = Math.floor(high); power > low - 1; power -= Math.ceil(decades / 4)) {
    ticks.push(...mantissas.map((mantissa) => mantissa * 10 ** power));
  }
  return ticks;
}
