// The sortable table of the designs that are left. Only the rows in sight exist, so that any number is quick.

import { onKeys } from "../keys/keys.js";
import { element } from "../player/dom.js";

const DRAWN = 24;

export class Rows {
  #order = [];
  #listed = [];
  #chosen = null;
  #glyphs = new Map();

  /** `listener` hears `hovered(row)` and `chose(row)`. */
  constructor(section, listener, signal) {
    this.section = section;
    const rowOf = ({ target }) => target.closest("tr")?.row ?? null;
    section.addEventListener("scroll", () => this.#draw());
    section.addEventListener("click", (event) => rowOf(event) !== null && listener.chose(rowOf(event)));
    section.addEventListener("pointerover", (event) => listener.hovered(rowOf(event)));
    section.addEventListener("pointerleave", () => listener.hovered(null));
    const step = (by) => () => {
      const row = this.#listed[this.#listed.indexOf(this.#chosen) + by];
      if (row !== undefined) listener.chose(row);
    };
    onKeys({ rowAbove: step(-1), rowBelow: step(1) }, signal, section);
  }

  load(table) {
    this.table = table;
    this.left = null;
    this.heads = [null, ...table.columns].map((column) => {
      const name = column?.name ?? "Design";
      const button = element("button", { title: `Sort by ${name}` }, name);
      const head = element("th", { scope: "col", "data-kind": column?.kind ?? "" }, button);
      button.addEventListener("click", () => this.#sort(head, column));
      return head;
    });
    this.body = element("tbody");
    const head = element("thead", {}, element("tr", {}, ...this.heads));
    this.element = element("table", { style: `--columns: ${this.heads.length}` }, head, this.body);
    this.section.replaceChildren(this.element);
    this.#sort(this.heads[1], table.columns[0]);
  }

  show(left) {
    this.left = left;
    this.#listed = this.#order.filter((row) => left[row]);
    this.element.ariaRowCount = this.#listed.length + 1;
    this.#draw();
  }

  /** `glyphs` are the suggestions' signs, by row. A newly chosen row is scrolled into sight. */
  mark(chosen, glyphs) {
    const { section } = this;
    const at = chosen === this.#chosen ? -1 : this.#listed.indexOf(chosen);
    [this.#chosen, this.#glyphs] = [chosen, glyphs];
    const room = section.clientHeight - this.element.tHead.offsetHeight - this.#height;
    const top = at * this.#height;
    if (at >= 0) section.scrollTop = Math.max(top - room, Math.min(section.scrollTop, top));
    this.#draw();
  }

  get #height() {
    return this.body.rows[1]?.getBoundingClientRect().height || 24;
  }

  #sort(head, column) {
    const direction = head.ariaSort === "ascending" ? -1 : 1;
    for (const each of this.heads) each.ariaSort = null;
    head.ariaSort = direction > 0 ? "ascending" : "descending";
    const { values, texts } = column ?? {};
    const { compare } = new Intl.Collator("en", { numeric: true });
    const byValue = (a, b) => isNaN(values[a]) - isNaN(values[b]) || direction * (values[a] - values[b]) || 0;
    const byText = (a, b) => direction * (texts ? compare(texts[a], texts[b]) : a - b);
    this.#order = [...Array(this.table.count).keys()].sort(values ? byValue : byText);
    this.section.scrollTop = 0;
    if (this.left) this.show(this.left);
  }

  #draw() {
    const [listed, height] = [this.#listed, this.#height];
    const first = Math.max(0, Math.min(Math.floor(this.section.scrollTop / height), listed.length - DRAWN));
    const rows = listed.slice(first, first + DRAWN).map((row, at) => {
      const name = element("th", { scope: "row" }, `${this.#glyphs.get(row) ?? ""} ${row}`.trim());
      const cells = this.table.columns.map((column) => element("td", {}, column.text(row)));
      const state = { "aria-rowindex": first + at + 2, "aria-current": row === this.#chosen };
      return Object.assign(element("tr", state, name, ...cells), { row });
    });
    const space = (count) => element("tr", { style: `height: ${count * height}px`, "aria-hidden": "true" });
    this.body.replaceChildren(space(first), ...rows, space(listed.length - first - rows.length));
  }
}
