// Adding, moving and deleting the points of a 2D chart, by pointer and by keyboard.

import { onKeys } from "../keys/keys.js";
import { element } from "../player/dom.js";
import { plotArea, projector } from "../player/charts/internals.js";

const REACH = 12; // pixels within which a press takes hold of a point
const CLICK = 3; // pixels that a press may move and still be a click
const STRIDE = 8; // pixels that an arrow key moves the cursor
const HINT = "Arrows move the cursor, and N goes to a point. Enter adds or picks up. Delete deletes.";
const HOLDING = "Arrows move the point. Enter puts it down.";

const distance = ([a, b], [c, d]) => Math.hypot(a - c, b - d);

export class Editor {
  #held = null; // the row that Enter picked up
  #stepped = -1;

  /** While `points()` gives some, reports `{ row, to }`: with no row a new point, with no `to` a deletion. */
  constructor(chart, points, report, signal) {
    Object.assign(this, { chart, points, report });
    this.handle = element("div", { class: "handle", hidden: "" });
    this.hint = element("p", { class: "editor-hint", role: "status" }, HINT);
    const named = { class: "cover", tabindex: 0, role: "application", "aria-label": "Edit the points" };
    this.cover = chart.frame.appendChild(element("div", named, this.handle, this.hint));
    this.cover.addEventListener("pointerdown", (press) => this.#press(press));
    this.cover.addEventListener("focus", () => this.cover.matches(":focus-visible") && this.#shift(0, 0));
    this.cover.addEventListener("blur", () => {
      this.#hold(null);
      this.handle.hidden = !this.cover.onpointermove;
    });
    const actions = {
      cursorLeft: () => this.#shift(-STRIDE, 0),
      cursorRight: () => this.#shift(STRIDE, 0),
      cursorUp: () => this.#shift(0, -STRIDE),
      cursorDown: () => this.#shift(0, STRIDE),
      cursorToNext: () => this.#toPoint(1),
      cursorToPrevious: () => this.#toPoint(-1),
      placePoint: () => this.#place(),
      deletePoint: () => this.#delete(),
    };
    // After an edit by pointer, the keys go on stepping.
    const byKeyboard = ([name, act]) => [name, () => !this.handle.hidden && this.#project !== null && act()];
    onKeys(Object.fromEntries(Object.entries(actions).map(byKeyboard)), signal, this.cover);
  }

  get #project() {
    return this.points() && projector(this.chart.plot) || null;
  }

  #moveCursor([x, y]) {
    const { left, top, width, height } = plotArea(this.chart.plot);
    this.cursor = [Math.max(left, Math.min(x, left + width)), Math.max(top, Math.min(y, top + height))];
    this.handle.style.translate = `${this.cursor[0]}px ${this.cursor[1]}px`;
    this.handle.hidden = false;
  }

  get #valueAtCursor() {
    const [origin, unit] = [this.#project(0, 0), this.#project(1, 1)];
    return this.cursor.map((at, axis) => (at - origin[axis]) / (unit[axis] - origin[axis]));
  }

  get #rowAtCursor() {
    const project = this.#project;
    const away = this.points().map((point) => distance(project(...point), this.cursor));
    return Math.min(...away) <= REACH ? away.indexOf(Math.min(...away)) : null;
  }

  #press(press) {
    if (!this.#project || press.button) return;
    const { cover } = this;
    const box = cover.getBoundingClientRect();
    const follow = ({ clientX, clientY }) => this.#moveCursor([clientX - box.left, clientY - box.top]);
    follow(press);
    const [start, row] = [this.cursor, this.#rowAtCursor];
    cover.setPointerCapture(press.pointerId);
    cover.onpointermove = follow;
    cover.onpointerup = cover.onpointercancel = (event) => {
      cover.onpointermove = cover.onpointerup = cover.onpointercancel = null;
      follow(event);
      this.handle.hidden = true;
      const deleted = row !== null && distance(this.cursor, start) <= CLICK;
      if (event.type === "pointerup") this.report({ row, to: deleted ? null : this.#valueAtCursor });
    };
  }

  #shift(right, down) {
    if (!this.#project) return;
    const { left, top, width, height } = plotArea(this.chart.plot);
    const [x, y] = this.cursor ?? [left + width / 2, top + height / 2];
    this.#moveCursor([x + right, y + down]);
  }

  #toPoint(direction) {
    const points = this.points().toSorted(([a], [b]) => a - b);
    this.#stepped = (Math.max(this.#stepped + direction, -1) + points.length) % points.length;
    this.#moveCursor(this.#project(...points[this.#stepped]));
  }

  #hold(row) {
    this.#held = row;
    this.handle.classList.toggle("holding", row !== null);
    this.hint.textContent = row === null ? HINT : HOLDING;
  }

  #place() {
    if (this.#held === null && this.#rowAtCursor !== null) return this.#hold(this.#rowAtCursor);
    this.report({ row: this.#held, to: this.#valueAtCursor });
    this.#hold(null);
  }

  #delete() {
    const row = this.#held ?? this.#rowAtCursor;
    if (row !== null) this.report({ row, to: null });
    this.#hold(null);
  }
}
