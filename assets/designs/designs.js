// The Designs page: three linked views of one table. Limits narrow them here, at once. Python is then told,
// and answers with the suggestions and the cards.

import { addressBar } from "../player/address.js";
import { showCard } from "../player/design_card.js";
import { count, element, setText } from "../player/dom.js";
import { readTheme } from "../player/theme.js";
import { Column, withinLimits } from "./columns.js";
import { Parallel } from "./parallel.js";
import { showPins } from "./pins.js";
import { Rows } from "./rows.js";
import { Scatter } from "./scatter.js";

const PAUSE = 150; // milliseconds without a new limit, after which Python is asked for suggestions
const HINT = "Drag on an axis or type a limit to narrow them. Click a design for its card.";

export default class Designs {
  onState = () => {};

  #showLink = addressBar();
  #table = null;
  #answer = null;
  #design = null; // null until the visitor chooses: the card is then that of a suggestion
  #pins = [];
  #hovered = null;
  #serial = 0;
  #size = "";
  #frameRequest = null;
  #reporting = null;

  constructor(root, Plotly, _name, signal) {
    this.root = root;
    this.part = (name) => root.querySelector(`.${name}`);
    this.listener = {
      limited: (error = "") => this.#limited(error),
      hovered: (row) => row !== this.#hovered && this.#markLines(this.#hovered = row),
      chose: (row) => this.#report(this.#design = row),
      pinned: (row) => {
        const others = this.#pins.filter((pin) => pin !== row);
        this.#report(this.#pins = this.#pins.includes(row) ? others : [...others, row]);
      },
      turned: () => {
        this.#mark();
        this.scatter.show(this.left);
      },
    };
    this.scatter = new Scatter(this.part("scatter"), Plotly, this.listener);
    this.rows = new Rows(this.part("table"), this.listener, signal);
    this.part("clear").addEventListener("click", () => {
      for (const column of this.#table.columns) column.limit = [null, null];
      this.#limited("");
    });
    const observer = new ResizeObserver(() => root.isConnected && this.#answer && this.#fit());
    for (const name of ["frame", "axes"]) observer.observe(this.part(name));
    signal.addEventListener("abort", () => {
      observer.disconnect();
      clearTimeout(this.#reporting);
      cancelAnimationFrame(this.#frameRequest);
      this.scatter.destroy();
    });
  }

  receive(message) {
    const loaded = message.key !== this.#table?.key;
    if (loaded && !message.table) return this.onState({ key: "", serial: message.serial + 1 });
    const fresh = loaded || message.revision !== this.#answer.revision;
    if (!fresh && message.serial !== this.#serial) return; // the answer to an earlier question
    this.#answer = message;
    this.#showLink(message.link);
    this.root.classList.toggle("without-tools", !message.tools);
    this.scatter.limitable = message.tools;
    if (loaded) this.#load(message.key, message.table);
    if (fresh) {
      const { columns, count } = this.#table;
      [this.#design, this.#pins, this.#serial] = [message.design, message.pins, message.serial];
      for (const column of columns) column.limit = message.limits[column.place] ?? [null, null];
      this.left = withinLimits(columns, count);
    }
    this.#fit(fresh);
    this.#showAnswer();
    this.root.dataset.state = "resting";
    if (message.table) this.#report(); // so that Python stops sending it
  }

  #load(key, table) {
    const columns = table.columns.map((described) => new Column(described));
    this.#table = { ...table, key, columns, group: Uint8Array.from(table.group) };
    [this.#size, this.#hovered] = ["", null];
    this.parallel = new Parallel(this.part("parallel"), this.#table, this.listener.limited);
    this.scatter.load(this.#table);
    this.rows.load(this.#table);
    this.part("variables").replaceChildren(
      ...table.roles.map(([lead, rest]) => element("span", {}, element("b", {}, lead), ` ${rest} `)),
    );
    setText(this.part("hint"), HINT);
  }

  #fit(narrowed = false) {
    const size = ["frame", "axes"].map(this.part).map((each) => [each.clientWidth, each.clientHeight]).join();
    const resized = size !== this.#size;
    this.#size = size;
    if (resized) this.parallel.fit();
    this.#mark();
    if (resized || narrowed) this.#narrow();
  }

  #limited(error) {
    setText(this.part("hint"), error || HINT);
    this.part("hint").classList.toggle("error", Boolean(error));
    this.#serial++;
    this.root.dataset.state = "narrowing";
    this.#frameRequest ??= requestAnimationFrame(() => {
      this.#frameRequest = null;
      this.left = withinLimits(this.#table.columns, this.#table.count);
      if (!this.left[this.#design]) this.#design = null;
      this.#narrow();
      this.#reportLater();
    });
  }

  /** Not during a drag, which Python's answer would hold up. */
  #reportLater() {
    clearTimeout(this.#reporting);
    const report = () => this.root.querySelector("[data-dragged]") ? this.#reportLater() : this.#report();
    this.#reporting = setTimeout(report, PAUSE);
  }

  #narrow() {
    const { left } = this;
    const { count: all, columns } = this.#table;
    const total = left.reduce((sum, is) => sum + is, 0);
    setText(this.part("status b"), `${count(total)} of ${count(all)} design${all === 1 ? "" : "s"} left`);
    this.part("clear").hidden = !columns.some((column) => column.limited);
    this.scatter.show(left);
    this.parallel.show(left, total);
    this.rows.show(left);
    this.root.dataset.left = total;
  }

  #showAnswer() {
    const { suggestions, card, pinned, mostPins, tools } = this.#answer;
    const items = suggestions.map(({ name, sentence, rows, glyph, colour }) => {
      const buttons = rows.map((row) => {
        const state = { "aria-label": `${name}: design ${row}`, "aria-pressed": row === card?.row };
        const button = element("button", state, rows.length > 1 ? row : `Design ${row}`);
        button.addEventListener("click", () => this.listener.chose(row));
        return button;
      });
      const title = element("b", {}, element("span", { style: `color: ${colour}` }, `${glyph} `), name);
      return element("li", {}, element("header", {}, title, ...buttons), sentence);
    });
    const list = this.part("suggestions");
    const focused = list.contains(document.activeElement) && document.activeElement.ariaLabel;
    list.replaceChildren(...items);
    [...list.querySelectorAll("button")].find(({ ariaLabel }) => ariaLabel === focused)?.focus();

    const isPinned = this.#pins.includes(card?.row);
    const full = !isPinned && this.#pins.length >= mostPins;
    const pin = {
      label: isPinned ? "Unpin" : "Pin",
      title: full
        ? `${mostPins} designs are pinned. Unpin one first.`
        : "Compare it with others, side by side",
      act: full ? null : () => this.listener.pinned(card.row),
    };
    showCard(this.part("design-card"), card, tools ? [pin] : []);
    showPins(this.part("pins"), pinned, this.listener);
    const glyphs = new Map();
    for (const { rows, glyph } of suggestions) {
      for (const row of rows) glyphs.set(row, (glyphs.get(row) ?? "") + glyph);
    }
    this.rows.mark(card?.row ?? null, glyphs);
  }

  #mark() {
    const { suggestions, card, pins } = this.#answer;
    const theme = this.theme = readTheme(this.root);
    const marks = suggestions.filter(({ rows }) => rows.length).map(({ name, rows, symbol, colour }) => {
      const line = symbol.endsWith("open") ? { width: 2 } : { color: theme.paper, width: 1 };
      return { name, rows, marker: { symbol, color: colour, size: 15, line } };
    });
    const ring = (size, width) => ({ symbol: "circle-open", color: theme.ink, size, line: { width } });
    marks.reverse().push(
      { name: "Pinned", rows: pins, text: pins.map(String), marker: ring(13, 1.5) },
      { name: "Chosen", rows: card ? [card.row] : [], marker: ring(23, 2.5) },
    );
    this.scatter.mark(marks, suggestions, theme);
    this.#markLines();
  }

  #markLines() {
    const { suggestions, card, pins } = this.#answer;
    const { ink, paper } = this.theme;
    const lines = (rows, colour, width) => rows.map((row) => ({ row, colour, width }));
    const chosen = card ? [card.row] : [];
    this.parallel.mark([
      ...suggestions.toReversed().flatMap(({ rows, colour }) => lines(rows, colour, 1.5)),
      ...lines(pins, ink, 1),
      ...lines(chosen, paper, 5),
      ...lines(chosen, ink, 2.5),
      ...suggestions.filter(({ box }) => box.length)
        .map(({ box, colour }) => ({ corner: box[1], colour, width: 2, dash: [6, 4] })),
      ...lines(this.#hovered === null ? [] : [this.#hovered], ink, 2),
    ]);
  }

  #report() {
    clearTimeout(this.#reporting);
    const limited = this.#table.columns.filter((column) => column.limited);
    this.root.dataset.state = "asking";
    this.onState({
      key: this.#table.key,
      revision: this.#answer.revision,
      serial: ++this.#serial,
      design: this.#design,
      pins: this.#pins,
      limits: limited.map(({ place, limit }) => [place, ...limit]),
    });
  }
}
