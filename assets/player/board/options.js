// The lists, fields and notes around a run's charts.

import { setText } from "../dom.js";
import { same } from "../charts/viewport.js";

export class Options {
  /** `listener` hears `axes(mode)`, `curves(by)`, and `request(change)` for what Python must change. */
  constructor(root, listener, signal) {
    this.root = root;
    const on = (selector, changed) => {
      const control = root.querySelector(selector);
      control.addEventListener("change", () => changed(control.value), { signal });
      return control;
    };
    this.axes = on(".axes select", listener.axes);
    this.curves = on(".curves-by", listener.curves);
    this.scale = on(".scale select", (scale) => listener.request({ scale }));
    this.layer = on(".layer select", (layer) => listener.request({ layer }));
    this.reference = on(".reference input", (reference) => listener.request({ reference }));
    this.extend = root.querySelector("[data-do=extend]");
    const [unfold, row] = [".unfold", ".options"].map((selector) => root.querySelector(selector));
    unfold.addEventListener("click", () => {
      unfold.ariaExpanded = row.hidden;
      row.hidden = !row.hidden;
    }, { signal });
  }

  show(axes, curves, extendable) {
    // Setting a list's value while it is open would undo the user's choice.
    if (this.shown?.axes !== axes) this.axes.value = axes;
    if (this.shown?.curves !== curves) this.curves.value = curves;
    this.shown = { axes, curves };
    if (!extendable && document.activeElement === this.extend) {
      this.root.querySelector("[data-do=toggle]").focus();
    }
    this.extend.hidden = !extendable;
  }

  /** Shows Python's settings, and offers only what applies. */
  follow({ measurement, layer, layers, branchable, explainable }, before, { spaces }, lanes) {
    const { root } = this;
    if (measurement.key !== before?.measurement.key) {
      [this.scale.value, this.reference.value] = [measurement.scale, measurement.reference];
    }
    if (!same([layer, layers], [before?.layer, before?.layers])) {
      const options = Object.entries({ "": "no indicator", ...layers });
      this.layer.replaceChildren(...options.map(([name, title]) => new Option(title, name)));
      this.layer.value = layer;
    }
    this.scale.parentElement.hidden = !measurement.scalable;
    this.reference.parentElement.hidden = !measurement.uses_reference;
    this.layer.parentElement.hidden = !Object.keys(layers).length;
    this.axes.parentElement.hidden = !spaces.some((space) => space.follows);
    this.axes.querySelector("[value=front]").disabled = !spaces[0].fit;
    root.querySelector("[data-do=inside]").hidden = !explainable;
    root.querySelector("[data-do=branch]").hidden = !branchable;

    const failures = lanes.filter(({ failure }) => failure).map(({ name, failure }) =>
      `${lanes.length > 1 ? `Lane ${name}: ` : ""}${failure} The run so far is kept.`
    );
    const alert = root.querySelector(".failure");
    alert.hidden = !failures.length;
    setText(alert, failures.join("\n"));

    const phase = lanes.map(({ track }) => track.frames.find((frame) => frame.phase)?.phase).find(Boolean);
    const notes = [
      measurement.scalable && measurement.scale === "normalised" && "Indicators use normalised objectives.",
      lanes.some(({ baseline }) => baseline) &&
      "Grey: the baseline (the run before your change), after as many evaluations.",
      phase && `Bands: ${phase}.`,
      lanes.some(({ track }) => track.held >= track.frames.length) &&
      "Late generations are thinned for display.",
    ];
    setText(root.querySelector(".footnote"), notes.filter(Boolean).join(" "));
  }
}
