// The grid of panels, with the axes, camera and legend that they share.

import { count } from "./dom.js";
import { fillLegend } from "./legend.js";
import { Panel } from "./panel.js";
import { byRole, countOutside, extent, oneRow, withTellingRings } from "./points.js";
import { same, Viewport } from "./viewport.js";

const PATIENCE = { "2d": 700, parallel: 700, "3d": 1800 }; // milliseconds between changes of axes

export class Stage {
  #hidden = new Set(); // legend groups that the user switched off
  #epoch = 0;
  #turning = null;
  #listed = null;

  /** `viewports` outlives the stage. `listener` hears `changed()` and `picked(lane, row)`. */
  constructor(root, Plotly, description, viewports, listener) {
    Object.assign(this, { description, viewports, listener });
    [this.container, this.legend] = [".panels", ".legend"].map((selector) => root.querySelector(selector));
    const lanes = description.spaces[0].slots.map((_, lane) => lane);
    const groups = description.overlaid ? [lanes] : lanes.map((lane) => [lane]);
    const heard = {
      zoomed: (panel, ranges) => {
        this.#viewport(panel.space).zoom = ranges;
        listener.changed();
      },
      turned: (panel, camera) => this.#turn(panel, camera),
      picked: listener.picked,
      released: listener.changed,
    };
    this.panels = description.spaces.flatMap((space) =>
      groups.map((group) => new Panel(Plotly, space, group, heard))
    );
    this.groups = groups.length;
    this.container.replaceChildren(...this.panels.map((panel) => panel.element));
  }

  /** Chooses the grid in which the panels come closest to square, and returns its number of rows. */
  arrange(width, height) {
    const total = this.panels.length;
    const grids = [this.groups, total, total === 4 ? 2 : total].filter((columns) => columns <= 4);
    const size = (columns) => Math.min(width / columns, height * columns / total);
    const columns = grids.reduce((best, each) => size(each) > size(best) ? each : best);
    this.container.style.setProperty("--columns", columns);
    return total / columns;
  }

  get zoomed() {
    return this.description.spaces.some((space) => this.#viewport(space).zoom);
  }

  unzoom() {
    for (const space of this.description.spaces) this.#viewport(space).zoom = null;
  }

  /** Makes the next `show` redraw everything: the size or the theme has changed. */
  invalidate() {
    this.#epoch++;
  }

  label(lanes) {
    for (const panel of this.panels) panel.label(lanes, this.description.spaces.length > 1);
  }

  show({ lanes, frames, moving, axes, picked, theme }) {
    const { description } = this;
    const { roles } = description;
    const always = [roles.nondominated, roles.dominated];
    const listed = (role, some) =>
      always.includes(role) || some.some((lane) => lanes[lane].track.roles.has(role));
    const moment = [lanes.map((lane) => lane.key), frames.map((frame) => frame.generation), picked];
    const views = new Map();
    for (const [place, space] of description.spaces.entries()) {
      const sets = withTellingRings(frames).map((frame) => byRole(frame, space, description));
      const solutions = sets.map((lane) =>
        [...lane].filter(([role]) => role !== roles.gap).map(([, set]) => set)
      );
      if (picked) sets[picked[0]].set(roles.picked, oneRow(frames[picked[0]], picked[1], space, description));
      const viewport = this.#viewport(space);
      const ranges = viewport.ranges(
        space,
        axes,
        extent(solutions.flat(), space),
        moving ? PATIENCE[space.kind] : 0,
      );
      const remark = (some) =>
        some.flatMap((lane) => {
          const outside = solutions[lane].reduce((sum, set) => sum + countOutside(set, space, ranges), 0);
          const words = remarks(outside, place === 0 && frames[lane], sets[lane].has(roles.nondominated));
          return words.length ? [(some.length > 1 ? `${lanes[lane].name}: ` : "") + words.join(" · ")] : [];
        }).join("\n");
      const view = {
        ...{ lanes, frames, sets, moving, moment, ranges, roles, theme, remark },
        listed,
        camera: viewport.camera,
        hidden: this.#hidden,
        epoch: this.#epoch,
      };
      for (const panel of this.panels) if (panel.space === space) panel.show(view);
      views.set(space, view);
    }
    this.#list(views, [theme, lanes.map(({ label, track }) => [label, [...track.roles]])]);
  }

  #list(views, contents) {
    if (same(contents, this.#listed)) return;
    this.#listed = contents;
    const traces = this.panels.flatMap((panel) => panel.traces(views.get(panel.space)));
    const order = (trace) => !trace.meta ? -100 : -trace.meta.role;
    fillLegend(this.legend, traces.sort((a, b) => order(a) - order(b)), this.#hidden, (group) => {
      this.#hidden.delete(group) || this.#hidden.add(group);
      this.invalidate();
      this.listener.changed();
    });
  }

  destroy() {
    for (const panel of this.panels) panel.destroy();
  }

  #viewport(space) {
    if (!this.viewports.has(space.key)) this.viewports.set(space.key, new Viewport());
    return this.viewports.get(space.key);
  }

  #turn(source, camera) {
    const viewport = this.#viewport(source.space);
    if (same(camera, viewport.camera)) return;
    viewport.camera = structuredClone(camera);
    this.#turning ??= requestAnimationFrame(() => {
      this.#turning = null;
      for (const panel of this.panels) {
        if (panel.space === source.space && panel !== source) panel.turnTo(structuredClone(viewport.camera));
      }
    });
  }
}

function remarks(outside, frame, feasible) {
  return [
    outside && `${count(outside)} ${outside === 1 ? "point lies" : "points lie"} outside`,
    frame && !feasible && "nothing is feasible yet",
    frame?.failed &&
    `${count(frame.failed)} failed ${frame.failed === 1 ? "evaluation" : "evaluations"} so far`,
  ].filter(Boolean);
}
