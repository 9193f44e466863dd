// The transport bar and its keys.

import { setText } from "./dom.js";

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
  /** `actions` has a function for each button and key, and `seek(position)`. They wait for `ready()`. */
  constructor(root, signal, ready, actions) {
    const find = (selector) => root.querySelector(selector);
    this.toggle = find("[data-do=toggle]");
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
    const act = (name, ...values) => ready() && actions[name](...values);
    for (const button of root.querySelectorAll("[data-do]")) {
      button.addEventListener("click", (event) => {
        // After a click with the mouse, Space should play and not press the same button again.
        if (event.detail) this.toggle.focus({ preventScroll: true });
        act(button.dataset.do);
      }, { signal });
    }
    this.scrubber.addEventListener("input", () => act("seek", this.scrubber.valueAsNumber), { signal });
    document.addEventListener("keydown", (event) => {
      const { key, target } = event;
      if (!KEYS[key] || event.altKey || event.ctrlKey || event.metaKey) return;
      if (target !== this.scrubber && target.matches(OWN_KEYS)) return;
      if (key === " " && target.matches("button, summary")) return;
      event.preventDefault();
      act(KEYS[key]);
    }, { signal });
  }

  get speed() {
    return Number(this.speeds.value);
  }

  /** `computed` is the share that is ready, while some is not. */
  show({ start, end, position, playing, readout, computed = 0 }) {
    this.toggle.setAttribute("aria-label", playing ? "Pause" : "Play");
    Object.assign(this.scrubber, { min: start, max: end, value: Math.floor(position) });
    this.scrubber.parentElement.style.setProperty("--computed", `${100 * computed}%`);
    setText(this.readout, readout);
    this.scrubber.setAttribute("aria-valuetext", readout);
  }
}
