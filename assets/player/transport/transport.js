// The transport bar and its keys.

import { onKeys } from "../../keys/keys.js";
import { setText } from "../dom.js";
import { Scrubber } from "./scrubber.js";

export class Transport {
  /** `actions` has a function for each button and key, and `seek(position)`. They wait for `ready()`. */
  constructor(root, signal, ready, actions) {
    const find = (selector) => root.querySelector(selector);
    this.toggle = find("[data-do=toggle]");
    this.readout = find(".readout");
    this.speeds = find(".speed");
    const shift = (by) => {
      this.speeds.selectedIndex = Math.max(
        0,
        Math.min(this.speeds.selectedIndex + by, this.speeds.length - 1),
      );
    };
    actions = { ...actions, faster: () => shift(1), slower: () => shift(-1) };
    const act = (name, ...values) => ready() ? actions[name](...values) : undefined;
    for (const button of root.querySelectorAll("[data-do]")) {
      button.addEventListener("click", () => act(button.dataset.do), { signal });
    }
    this.scrubber = new Scrubber(find(".scrubber"), signal, (position) => act("seek", position));
    onKeys(Object.fromEntries(Object.keys(actions).map((name) => [name, () => act(name)])), signal);
  }

  get speed() {
    return Number(this.speeds.value);
  }

  /** `state.computed` is the position up to which the run is ready, while some of it is not. */
  show(state) {
    this.toggle.setAttribute("aria-label", state.playing ? "Pause" : "Play");
    this.scrubber.show(state);
    setText(this.readout, state.readout);
  }
}
