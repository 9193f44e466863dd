// The lanes' frames, shown in a panel for each space and lane on axes that they share.

import { count } from "../dom.js";
import { GapStrip } from "./gap_strip.js";
import { Panel } from "./panel.js";
import { byRole, countOutside, extent, middleRow, oneRow, result, withWidestGaps } from "./points.js";

const AROUND = 70; // pixels for the transport bar and the legend

export class Panels {
  constructor(grid, charts, problem) {
    Object.assign(this, { grid, charts });
    const lanes = charts.spaces[0].role_traces.map((_, lane) => lane);
    const groups = charts.overlaid ? [lanes] : lanes.map((lane) => [lane]);
    const spaces = charts.spaces.flatMap((space) => groups.map(() => space));
    grid.build(spaces, { across: groups.length, around: AROUND, subject: problem });
    this.panels = grid.charts.map((chart, at) => new Panel(chart, groups[at % groups.length]));
    this.gapStrip = new GapStrip(grid.root.querySelector(".gap-strip"), charts.gap_colour);
  }

  label(lanes) {
    for (const panel of this.panels) panel.label(lanes, this.charts.spaces);
  }

  /** `state` has the lanes, their frames, what is drawn for each, whether they are moving, the axes' mode and the picked row. */
  show(state) {
    const views = new Map(this.charts.spaces.map((space) => [space, this.#view(space, state)]));
    for (const panel of this.panels) panel.show(views.get(panel.space));
    this.gapStrip.show(state.lanes, state.frames, !this.grid.hidden.has("gap"));
    const order = (trace) => trace.meta ? -trace.meta.role : -100;
    this.grid.list(
      [
        this.charts.key,
        state.lanes.map(({ label, track }) => [label, [...track.roles]]),
        state.drawn.map(({ behind, final }) => [!behind, !final]),
      ],
      () =>
        this.panels.flatMap((panel) => panel.traces(views.get(panel.space))).sort((a, b) =>
          order(a) - order(b)
        ),
    );
  }

  #view(space, { lanes, frames: own, drawn: wanted, moving, axes, picked }) {
    const { charts, charts: { roles }, grid: { theme, hidden, revision } } = this;
    // A slider's preview has objectives only.
    const shown = wanted.map((each, lane) =>
      each.label && space !== charts.spaces[0] ? { frame: own[lane] } : each
    );
    const frames = shown.map(({ frame }) => frame);
    const sets = withWidestGaps(frames).map((frame) => byRole(frame, space, roles));
    const isSolution = ([role]) => role !== roles.gap && role !== roles.layer;
    const solutions = sets.map((lane) => [...lane].filter(isSolution).map(([, set]) => set));
    const fronts = shown.flatMap(({ behind, final }, lane) =>
      Object.entries({ baseline: behind, final }).flatMap(([role, frame]) => {
        const set = frame && result(frame, space, roles);
        if (set) sets[lane].set(roles[role], set);
        return set && !hidden.has(role) ? [set] : [];
      })
    );
    const drawn = charts.spaces.some(({ drawing }) => drawing);
    frames.forEach((frame, lane) => {
      const row = picked?.[0] === lane ? picked[1] : drawn ? middleRow(frame, roles) : null;
      if (row !== null) sets[lane].set(roles.picked, oneRow(frame, row, space));
    });
    const viewport = this.grid.viewport(space);
    const ranges = viewport.ranges(
      space,
      axes,
      extent([...solutions.flat(), ...fronts], space),
      moving ? space.kind.rescale_ms : 0,
    );

    const always = [roles.nondominated, roles.dominated];
    const listed = (role, some) =>
      always.includes(role) ||
      some.some((lane) =>
        lanes[lane].track.roles.has(role) || (role !== roles.picked && sets[lane].has(role))
      );
    const remark = (some) =>
      some.flatMap((lane) => {
        const outside = solutions[lane].reduce((sum, set) => sum + countOutside(set, space, ranges), 0);
        const feasible = sets[lane].has(roles.nondominated) || sets[lane].has(roles.archive);
        const frame = space === charts.spaces[0] && frames[lane];
        const words = [...frame ? ownProgress(own[lane], own) : [], ...remarks(outside, frame, feasible)];
        if (shown[lane].label) words.unshift(shown[lane].label);
        return words.length ? [(some.length > 1 ? `${lanes[lane].name}: ` : "") + words.join(" · ")] : [];
      }).join("\n");
    // All that a lane's points depend on. Which of its rings are shown depends on the other lanes.
    const contents = (
      lane,
    ) => [
      lanes[lane].key,
      frames[lane].generation,
      lanes[lane].baseline?.key,
      shown[lane].behind?.generation,
      shown[lane].final?.generation,
      shown[lane].label,
      sets[lane].get(roles.gap)?.rows,
      picked,
    ];
    const { camera } = viewport;
    return {
      lanes,
      frames,
      sets,
      moving,
      contents,
      ranges,
      camera,
      roles,
      theme,
      hidden,
      revision,
      listed,
      remark,
    };
  }
}

/** Where the lanes differ in their generation or in what they have spent, this lane's. */
function ownProgress(frame, frames) {
  const differs = (unit) => frames.some((other) => other[unit] !== frame[unit]);
  if (differs("generation")) return [`generation ${count(frame.generation)}`];
  return differs("evaluations") ? [`${count(frame.evaluations)} evaluations`] : [];
}

function remarks(outside, frame, feasible) {
  const { failed } = frame;
  return [
    outside && `${count(outside)} ${outside === 1 ? "point lies" : "points lie"} outside`,
    frame && !feasible && "nothing is feasible yet",
    failed && `${count(failed)} failed ${failed === 1 ? "evaluation" : "evaluations"} so far`,
  ].filter(Boolean);
}
