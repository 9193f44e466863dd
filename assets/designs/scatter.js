// Two columns against each other. Plotly draws the axes and the suggestions, and a canvas the many designs.

import { pictureButtons } from "../player/charts/picture.js";
import { element } from "../player/dom.js";
import { themed } from "../player/theme.js";
import { channels } from "./density.js";
import { onDrag } from "./drag.js";

const MARGIN = { r: 8, t: 8, autoexpand: false }; // the other sides follow the size of the text
const ROOM = 0.07; // of an axis, beyond the least and the greatest value
const REACH = 14; // pixels from a design within which the pointer means it
const ROUND_UP_TO = 2000; // designs; more are drawn as small squares, which is faster
const SYMBOLS = { "■": "square", "◆": "diamond", "✚": "cross", "○": "circle-open" };

/** Plotly reads names as markup. */
const asMarkup = (text) => element("i", {}, text).innerHTML;

export class Scatter {
  /** Whether a drag sets limits. */
  limitable = true;

  /** `listener` hears `limited()`, `hovered(row)`, `chose(row)` and `turned()`. */
  constructor(section, Plotly, listener) {
    Object.assign(this, { section, Plotly, listener });
    for (const part of ["frame", "plot", "box", "tip"]) this[part] = section.querySelector(`.${part}`);
    this.canvas = section.querySelector("canvas");
    this.lists = [...section.querySelectorAll("select")];
    for (const list of this.lists) list.addEventListener("change", listener.turned);
    this.#listenToPointer();
    const [png, svg] = pictureButtons(Plotly, () => this.#picture());
    for (const [label, { name, click }] of Object.entries({ PNG: png, SVG: svg })) {
      const button = element("button", { title: name, "aria-label": name }, label);
      button.addEventListener("click", click);
      section.querySelector(".pictures").append(button);
    }
  }

  load(table) {
    this.table = table;
    const offered = table.columns.filter((column) => column.values);
    this.lists.forEach((list, at) => {
      list.replaceChildren(...offered.map(({ name, place }) => element("option", { value: place }, name)));
      list.selectedIndex = Math.min(at, offered.length - 1);
    });
    const named = table.groups.filter(({ label }) => label);
    this.section.querySelector(".key").replaceChildren(
      ...named.map(({ label, colour, glyph }) =>
        element("span", {}, element("span", { style: `color: ${colour}` }, `${glyph} `), label)
      ),
    );
  }

  get columns() {
    return this.lists.map((list) => this.table.columns.find(({ place }) => place === Number(list.value)));
  }

  /** `marks` are designs to point out. What each of `suggestions` was found by is drawn behind them. */
  mark(marks, suggestions, theme) {
    const axis = (column) => {
      const { name, least, greatest, log, levels } = column;
      const [low, high] = log ? [least, greatest].map(Math.log10) : [least, greatest];
      const room = ROOM * (high - low) || Math.abs(low) / 10 || 1;
      return {
        title: { text: asMarkup(name), standoff: 4 },
        type: log ? "log" : "linear",
        range: [low - room, high + room],
        ...(levels.length && { tickvals: [...levels.keys()], ticktext: levels.map(asMarkup) }),
        ...{ showline: true, zeroline: false, exponentformat: "e", showgrid: false, ticks: "outside" },
      };
    };
    const [across, up] = this.columns;
    const margin = { ...MARGIN, l: 5 * theme.size / theme.zoom, b: 3.4 * theme.size / theme.zoom };
    const clear = "rgba(0,0,0,0)";
    this.paper = theme.paper;
    const plain = { xaxis: axis(across), yaxis: axis(up), margin, showlegend: false };
    const layout = { ...themed(plain, theme, this.frame), paper_bgcolor: clear, plot_bgcolor: clear };
    const traces = marks.map(({ name, rows, marker, text }) => ({
      name,
      marker: { ...marker, size: marker.size * theme.zoom },
      text,
      textposition: "top right",
      cliponaxis: false,
      mode: text ? "markers+text" : "markers",
      x: rows.map((row) => across.values[row]),
      y: rows.map((row) => up.values[row]),
    }));
    const drawn = across.kind === "objective" && up.kind === "objective" && across !== up;
    const lines = drawn ? suggestions.flatMap((each) => geometry(each, across.place, up.place)) : [];
    this.Plotly.react(this.plot, [...lines, ...traces], layout, { staticPlot: true });
    const { width, height, margin: { l, r, t, b } } = layout;
    const [wide, tall] = [width - l - r, height - t - b].map((side) => side / (1 + 2 * ROOM));
    this.area = { x: l + ROOM * wide, y: t + ROOM * tall, width: wide, height: tall };
  }

  /** `left` marks the designs within the limits. The others stay pale. */
  show(left) {
    this.left = left;
    const { canvas, frame, table: { count, group, groups, pale } } = this;
    const [width, height] = [frame.clientWidth, frame.clientHeight].map((side) => side * devicePixelRatio);
    const context = Object.assign(canvas, { width, height }).getContext("2d");
    context.scale(devicePixelRatio, devicePixelRatio);
    const [x, y] = this.#pixels();
    const layers = [{ colour: pale, glyph: "●" }, ...groups];
    const layerOf = (row) => left[row] ? group[row] + 1 : 0;
    if (count > ROUND_UP_TO) return drawDots(context, layers, count, layerOf, x, y);
    layers.forEach(({ colour, glyph }, layer) => {
      Object.assign(context, { fillStyle: colour, strokeStyle: colour, globalAlpha: layer ? 0.85 : 0.25 });
      for (let row = 0; row < count; row++) {
        if (layer === layerOf(row)) drawMarker(context, glyph, x(row), y(row));
      }
    });
  }

  destroy() {
    this.Plotly.purge(this.plot);
  }

  /** The plot with the designs of the canvas as traces, for a download. */
  #picture() {
    const { table: { group, groups, pale }, left, columns: [across, up], plot } = this;
    const trace = (name, marker, belongs) => {
      const rows = [...left.keys()].filter(belongs);
      const [x, y] = [across, up].map(({ values }) => rows.map((row) => values[row]));
      return { name, mode: "markers", marker: { size: 7, ...marker }, x, y };
    };
    const designs = groups.map(({ label, colour, glyph }, at) =>
      trace(
        asMarkup(label || "Designs"),
        { color: colour, symbol: SYMBOLS[glyph] ?? "circle" },
        (row) => left[row] && group[row] === at,
      )
    );
    const outside = trace("Outside the limits", { color: pale, opacity: 0.25 }, (row) => !left[row]);
    const marks = plot.data.map((each) => ({ ...each, showlegend: each.mode !== "lines" }));
    const layout = { ...structuredClone(plot.layout), paper_bgcolor: this.paper };
    layout.margin.autoexpand = true; // for the legend
    layout.font.family = "sans-serif"; // a file lacks the page's font, and a wider one would cut the legend
    const title = asMarkup(`${up.name} against ${across.name}`);
    return { data: [outside, ...designs, ...marks], layout, title, name: "designs" };
  }

  #pixels() {
    const { area, columns: [across, up] } = this;
    return [
      (row) => area.x + across.shares[row] * area.width,
      (row) => area.y + (1 - up.shares[row]) * area.height,
    ];
  }

  /** The design within the limits that is nearest to a place in the frame, if one is in reach. */
  #nearest(atX, atY) {
    const [x, y] = this.#pixels();
    let [nearest, least] = [null, REACH ** 2];
    this.left.forEach((is, row) => {
      const distance = (x(row) - atX) ** 2 + (y(row) - atY) ** 2;
      if (is && distance < least) [nearest, least] = [row, distance];
    });
    return nearest;
  }

  #hover(row, x, y) {
    const { tip, frame } = this;
    tip.hidden = row === null;
    frame.style.cursor = row === null ? "" : "pointer";
    this.listener.hovered(row);
    if (row === null) return;
    const columns = this.table.columns.filter(({ kind }) => kind !== "constraint");
    const lines = columns.slice(0, 12).map((column) => `${column.name} = ${column.text(row).slice(0, 40)}`);
    tip.textContent = [`Design ${row}`, ...lines, ...(columns.length > 12 ? ["…"] : [])].join("\n");
    tip.style.left = `${x > frame.clientWidth / 2 ? x - tip.offsetWidth - 12 : x + 12}px`;
    tip.style.top = `${Math.max(0, Math.min(y, frame.clientHeight - tip.offsetHeight))}px`;
  }

  #listenToPointer() {
    const { frame, box, listener } = this;
    const inFrame = ([u, v]) => [this.area.x + u * this.area.width, this.area.y + (1 - v) * this.area.height];
    const onScreen = () => {
      const { x, y } = frame.getBoundingClientRect();
      return { ...this.area, x: x + this.area.x, y: y + this.area.y };
    };
    frame.addEventListener("pointermove", ({ clientX, clientY, buttons }) => {
      const { x, y } = frame.getBoundingClientRect();
      const place = [clientX - x, clientY - y];
      if (this.left) this.#hover(buttons ? null : this.#nearest(...place), ...place);
    });
    frame.addEventListener("pointerleave", () => this.#hover(null));
    onDrag(frame, onScreen, {
      moved: (from, to) => {
        if (!this.limitable) return;
        const [[x0, y0], [x1, y1]] = [from, to].map(inFrame);
        box.hidden = false;
        box.style.cssText = `left: ${Math.min(x0, x1)}px; top: ${Math.min(y0, y1)}px; ` +
          `width: ${Math.abs(x1 - x0)}px; height: ${Math.abs(y1 - y0)}px`;
        this.columns.forEach((column, at) => column.brush(from[at], to[at]));
        listener.limited();
      },
      ended: () => box.hidden = true,
      clicked: (place) => {
        const row = this.#nearest(...inFrame(place));
        if (row !== null) listener.chose(row);
      },
    });
  }
}

/** The line between the ends of the front, or the box from the ideal point with its diagonal. */
function geometry({ name, line, box, colour }, across, up) {
  const [x, y] = [across, up].map((place) => [...line, ...box].map((point) => point[place]));
  const trace = (dash, x, y) => ({
    name: `${name}: geometry`,
    mode: "lines",
    line: { color: colour, dash },
    x,
    y,
  });
  if (!box.length) return line.length ? [trace("dot", x, y)] : [];
  const ideal = {
    name: "Ideal point",
    mode: "markers",
    marker: { color: colour, symbol: "x" },
    x: [x[0]],
    y: [y[0]],
  };
  return [
    trace("6px,4px", [0, 0, 1, 1, 0, 1].map((at) => x[at]), [0, 1, 1, 0, 0, 1].map((at) => y[at])),
    ideal,
  ];
}

/** Small squares, set pixel by pixel. The first layer is pale. */
function drawDots(context, layers, count, layerOf, x, y) {
  const image = new ImageData(context.canvas.width || 1, context.canvas.height || 1);
  const [pixels, side] = [new Uint32Array(image.data.buffer), Math.round(2 * devicePixelRatio)];
  layers.forEach(({ colour }, layer) => {
    const [value] = new Uint32Array(Uint8Array.of(...channels(colour), layer ? 220 : 70).buffer);
    for (let row = 0; row < count; row++) {
      if (layer !== layerOf(row)) continue;
      const left = Math.round((x(row) - 1) * devicePixelRatio);
      const corner = Math.round((y(row) - 1) * devicePixelRatio) * image.width + left;
      for (let at = 0; at < side * side; at++) {
        pixels[corner + Math.floor(at / side) * image.width + at % side] = value;
      }
    }
  });
  context.putImageData(image, 0, 0);
}

function drawMarker(context, glyph, x, y) {
  context.beginPath();
  if (glyph === "■") context.rect(x - 3, y - 3, 6, 6);
  else if (glyph === "◆") {
    [[-5, 0], [0, 5], [5, 0], [0, -5]].forEach(([u, v]) => context.lineTo(x + u, y + v));
  } else if (glyph === "✚") [[4, 1], [1, 4]].forEach(([u, v]) => context.rect(x - u, y - v, 2 * u, 2 * v));
  else context.arc(x, y, 3.5, 0, 2 * Math.PI);
  if (glyph === "○") context.stroke();
  else context.fill();
}
