// The transport bar and its keys.

import { count, setText } from "./dom.js";

const KEYS = {
  " ": "toggle",
  ArrowLeft: "back",
  ArrowRight: "forward",
  Home: "restart",
  End: "finish",
  "+": "faster",
  "=": "faster",
  "-": "slower",
};
// These have keys of their own. Of the player's controls, only the lists do.
const OWN_KEYS =
  "input, textarea, select, [contenteditable], [role=slider], [role=tab], [role=radio], [role=dialog] *";

export class Transport {
  /** `actions` has a function for each button and key, and `seek(position)`. */
  constructor(root, actions, signal) {
    const find = (selector) => root.querySelector(selector);
    this.toggle = find("[data-do=toggle]");
    this.extend = find("[data-do=extend]");
    this.scrubber = find(".scrubber input");
    this.readout = find(".readout");
    this.speeds = find(".speed");
    const shift = (by) => {
      this.speeds.selectedIndex = Math.max(
        0,
        Math.min(this.speeds.selectedIndex + by, this.speeds.length - 1),
      );
    };
    actions = { ...actions, faster: () => shift(1), slower: () => shift(-1) };
    for (const button of root.querySelectorAll("[data-do]")) {
      button.addEventListener("click", (event) => {
        // After a click with the mouse, Space should play and not press the same button again.
        if (event.detail) this.toggle.focus({ preventScroll: true });
        actions[button.dataset.do]();
      }, { signal });
    }
    this.scrubber.addEventListener("input", () => actions.seek(this.scrubber.valueAsNumber), { signal });
    document.addEventListener("keydown", (event) => {
      const { key, target } = event;
      if (!KEYS[key] || event.altKey || event.ctrlKey || event.metaKey) return;
      if (target !== this.scrubber && target.matches(OWN_KEYS)) return;
      if (key === " " && target.matches("button, summary")) return;
      event.preventDefault();
      actions[KEYS[key]]();
    }, { signal });
  }

  get speed() {
    return Number(this.speeds.value);
  }

  show({ timeline, position, frames, playing, extendable }) {
    const { start, end, reach, done } = timeline;
    this.toggle.setAttribute("aria-label", playing ? "Pause" : "Play");
    Object.assign(this.scrubber, { min: start, max: end, value: Math.floor(position) });
    this.scrubber.parentElement.style.setProperty("--computed", done ? "0%" : `${100 * reach / end}%`);
    this.extend.hidden = !(done && position >= end && extendable);
    const [generations, evaluations] = ["generation", "evaluations"].map((unit) =>
      [...new Set(frames.map((frame) => count(frame[unit])))].join(" | ")
    );
    const text = timeline.unit === "generation"
      ? `Generation ${generations} of ${count(end)} · ${evaluations} evaluations`
      : `Generation ${generations} · ${count(Math.max(...frames.map((f) => f.evaluations)))} of ${
        count(end)
      } evaluations`;
    setText(this.readout, text);
    this.scrubber.setAttribute("aria-valuetext", text);
  }
}
