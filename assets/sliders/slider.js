// One slider: a track that marks its default, a box to type in, and room for its response curve.

import { element, setText } from "../player/dom.js";
import { ResponseCurve } from "./response.js";
import { Scale } from "./scale.js";

const SNAP_PIXELS = 3; // within which a drag takes the default, or a value on the curve
const KEYS_MS = 250; // after a held key's last repeat, before its value is committed
const CURVE_ICON = `<svg viewBox="0 0 16 16"><path d="M1.5 3c2 0 2.5 9 6 9s4-5 7-5"/></svg>`;

export class Slider {
  dragging = false;
  #value = null; // on show, which during a drag is not yet Python's
  #committed = null;
  #timer = null;

  /** `listener` hears `moved(value)`, `committed(value)`, `cancelled()`, `tuned(on)` and `approved()`. */
  constructor(listener) {
    this.listener = listener;
    this.label = element("span", { class: "label" });
    this.toggle = element("button", {
      class: "tune",
      title: "Show how the result responds over the whole range",
    });
    this.toggle.innerHTML = CURVE_ICON;
    this.box = element("input", { type: "number", step: "any" });
    // The handle holds a real range input for screen readers and the focus. The track takes the pointer.
    this.input = element("input", { type: "range", step: "any" });
    this.mark = element("div", { class: "default" });
    this.curve = new ResponseCurve({ use: (value) => this.#set(value), approve: listener.approved });
    this.track = element(
      "div",
      { class: "track" },
      this.mark,
      element("div", { class: "handle" }, this.input),
    );
    this.range = element("div", { class: "range" }, this.track);
    this.help = element("p", { class: "help" });
    this.error = element("p", { class: "error", role: "alert" });
    const header = element("header", {}, this.label, this.toggle, this.box);
    this.element = element("section", { class: "slider" }, header, this.help, this.range, this.error);

    this.toggle.addEventListener("click", () => listener.tuned(this.toggle.ariaPressed !== "true"));
    this.box.addEventListener("change", () => this.#typed());
    this.input.addEventListener("keydown", (event) => this.#key(event));
    this.input.addEventListener("change", () => this.#set(this.scale.onStep(this.input.valueAsNumber)));
    this.range.addEventListener("pointerdown", (event) => this.#drag(event));
    this.range.addEventListener("mousedown", (event) => event.preventDefault()); // the input would drag too
  }

  /** `response` is null unless this slider is being tuned. */
  update(declared, response) {
    const { label, help, low, high, locked } = this.declared = declared;
    this.scale = new Scale(declared);
    setText(this.label, label);
    setText(this.help, help);
    this.label.title = help;
    this.toggle.ariaLabel = `Response curve of ${label}`;
    this.toggle.ariaPressed = Boolean(response);
    this.box.ariaLabel = `${label}, typed`;
    this.box.step = declared.whole ? declared.step : "any";
    this.input.ariaLabel = label;
    this.input.ariaDescription = help;
    for (const input of [this.input, this.box]) {
      Object.assign(input, { min: low, max: high, disabled: locked });
    }
    this.toggle.disabled = locked;
    this.mark.title = `The default is ${declared.default}`;
    this.element.style.setProperty("--default", this.scale.place(declared.default));
    this.element.classList.toggle("tuned", Boolean(response));
    this.element.classList.toggle("locked", locked);
    this.#showCurve(response);
    if (this.dragging || this.#timer) return;
    if (declared.value !== this.#committed || declared.value !== this.#value) this.#show(declared.value);
    this.#committed = declared.value;
  }

  #showCurve(response) {
    const { curve } = this;
    if (!response) {
      for (const part of [curve.chart, curve.notes]) part.remove();
    } else if (!curve.chart.isConnected) {
      this.range.prepend(curve.chart);
      this.element.append(curve.notes);
    }
    curve.update(response, this.scale);
  }

  #show(value) {
    this.#value = this.input.value = this.box.value = value;
    this.element.style.setProperty("--place", this.scale.place(value));
    this.curve.pointAt(value);
    setText(this.error, "");
  }

  #move(value) {
    if (value === this.#value) return;
    this.#show(value);
    this.listener.moved(value);
  }

  #commit() {
    clearTimeout(this.#timer);
    this.#timer = null;
    if (this.#value === this.#committed) return this.listener.cancelled();
    this.listener.committed(this.#committed = this.#value);
  }

  #set(value) {
    this.#move(value);
    this.#commit();
  }

  #typed() {
    const { box, declared } = this;
    if (box.value !== "" && box.validity.valid) return this.#set(box.valueAsNumber);
    this.#show(this.#value);
    setText(this.error, `${declared.label} must be ${declared.allowed}.`);
  }

  #key(event) {
    const { scale, scale: { step } } = this;
    const value = {
      ArrowLeft: scale.onStep(this.#value - step),
      ArrowDown: scale.onStep(this.#value - step),
      ArrowRight: scale.onStep(this.#value + step),
      ArrowUp: scale.onStep(this.#value + step),
      Home: scale.value(0),
      End: scale.value(1),
    }[event.key];
    if (value === undefined || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    if (!event.repeat) return this.#set(value);
    this.#move(value);
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#commit(), KEYS_MS);
  }

  #drag(down) {
    if (down.button || this.declared.locked) return;
    const { left, width } = this.track.getBoundingClientRect();
    // A handle that is taken hold of stays where it is. Elsewhere it comes to the pointer.
    const held = down.target.closest(".handle");
    const offset = held ? down.clientX - left - width * this.scale.place(this.#value) : 0;
    const follow = ({ clientX }) => this.#move(this.#snapped((clientX - offset - left) / width, width));
    const ended = new AbortController();
    const on = (type, listener) => addEventListener(type, listener, { signal: ended.signal });
    const end = (value) => {
      ended.abort();
      this.dragging = false;
      this.element.classList.remove("dragging");
      this.#set(value);
    };
    on("pointermove", follow);
    on("pointerup", () => end(this.#value));
    on("pointercancel", () => end(this.#committed));
    on("keydown", ({ key }) => key === "Escape" && end(this.#committed));
    this.dragging = true;
    this.element.classList.add("dragging");
    this.range.setPointerCapture(down.pointerId);
    this.input.focus({ preventScroll: true, focusVisible: false });
    if (!held) follow(down);
  }

  #snapped(place, width) {
    const { scale } = this;
    const value = scale.value(place);
    const nearest = scale.nearest([this.declared.default, ...this.curve.values], value);
    return Math.abs(scale.place(nearest) - place) * width <= SNAP_PIXELS ? nearest : value;
  }
}
