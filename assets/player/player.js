// The player: takes messages of frames, keeps the place, and tells its parts what to show.

import { Board } from "./board.js";
import { showCard } from "./card.js";
import { setText } from "./dom.js";
import { Stage } from "./stage.js";
import { readTheme } from "./theme.js";
import { Timeline } from "./timeline.js";
import { decode, Track } from "./track.js";
import { Transport } from "./transport.js";
import { same } from "./viewport.js";

const SETTLE = 200; // milliseconds without movement after which points become Plotly's traces again
const LEAST_PANEL = 230; // pixels of height, below which the page scrolls instead
const CURVES_EVERY = 1500; // the least milliseconds between redraws of the curves while points move

// Zooms and cameras, by player. They are kept here so that they survive a visit to another page.
const remembered = new Map();

export class Player {
  onReport = () => {};
  /** Asks Python to change the set-up. */
  onAsk = () => {};

  #header = null;
  #lanes = [];
  #wanted = { unit: "generation", value: 0 }; // may lie beyond the frames that have arrived
  #playing = false;
  #moving = false;
  #picked = null;
  #still = null;
  #curvesDue = false;
  #curvesDrawn = 0;
  #lastTick = 0;
  #frameRequest = null;
  #settling = null;
  #ending = new AbortController();

  constructor(root, Plotly, name) {
    Object.assign(this, { root, Plotly, name });
    const { signal } = this.#ending;
    const on = (selector, type, handle) => {
      const target = root.querySelector(selector);
      target.addEventListener(type, handle, { signal });
      return target;
    };
    const ready = (action) => (...values) => this.timeline && action(...values);
    const step = (direction) =>
      this.#seek(this.timeline.step(this.#position, direction), this.#settling !== null);
    const actions = {
      toggle: () => this.#play(!this.#playing),
      restart: () => this.#seek(this.timeline.start, false),
      finish: () => this.#seek(this.timeline.end, false),
      back: () => step(-1),
      forward: () => step(1),
      seek: (position) => this.#seek(position, true),
      extend: () => this.onAsk({ extend: true }),
    };
    const guarded = Object.entries(actions).map(([name, action]) => [name, ready(action)]);
    this.transport = new Transport(root, Object.fromEntries(guarded), signal);
    this.axes = on(
      ".axes",
      "change",
      ready(() => {
        this.axesMode = this.axes.value;
        this.stage.unzoom();
        this.#changed();
      }),
    );
    this.curvesBy = on(
      ".curves-by",
      "change",
      ready(() => {
        this.curvesChoice = this.curvesBy.value;
        this.#curvesDue = true;
        this.#changed();
      }),
    );
    this.scale = on(".scale select", "change", () => this.onAsk({ scale: this.scale.value }));
    this.reference = on(".reference input", "change", () => this.onAsk({ reference: this.reference.value }));
    on(".card button", "click", () => this.#pick(null));

    const resized = () => this.stage && this.#resize();
    this.observer = new ResizeObserver(resized);
    // The page's height changes when a notice above the player comes or goes.
    for (
      const target of [root.querySelector(".panels"), root.closest("[data-testid=stMainBlockContainer]")]
    ) {
      if (target) this.observer.observe(target);
    }
    addEventListener("resize", resized, { signal });
  }

  receive(bytes) {
    const { header, floats } = decode(bytes);
    const theme = readTheme(this.root);
    if (!same(theme, this.theme)) {
      this.theme = theme;
      this.#redrawAll();
    }
    const description = header.stage ?? this.stage?.description;
    if (description?.key !== header.stageKey) return this.#report(); // Python took us to hold more
    const before = this.#header;
    const held = this.#held();
    this.#keepPlace(header, before);
    const lanes = this.#takeFrames(header, description, floats);
    if (lanes.some(({ track }) => !track.last)) return this.#report();

    const rebuilt = description.key !== this.stage?.description.key;
    [this.#header, this.#lanes, this.#still] = [header, lanes, header.still];
    this.timeline = new Timeline(lanes.map(({ track }) => track), header.unit, header.end, header.pace);
    if (rebuilt) this.#build(description, header);
    this.stage.label(lanes);
    if (header.measure !== before?.measure) {
      this.scale.value = header.scale;
      this.reference.value = header.reference;
    }
    const news = rebuilt || !same(held, this.#held());
    this.#curvesDue ||= news;
    this.#showStill();
    this.#requestFrame();
    if (news || !this.timeline.done) this.#report();
  }

  destroy() {
    this.#ending.abort();
    this.observer.disconnect();
    cancelAnimationFrame(this.#frameRequest);
    clearTimeout(this.#settling);
    this.stage?.destroy();
    this.board?.destroy();
  }

  get #position() {
    return this.timeline.clamp(this.timeline.resolve(this.#wanted));
  }

  get #frames() {
    return this.timeline.framesAt(this.#position);
  }

  /** A link sets the place. After that it is the player's, and a changed run keeps its generation. */
  #keepPlace(header, before) {
    if (header.visit !== before?.visit) {
      const { generation, at, axes, curves } = header.place;
      this.#wanted = at === null
        ? { unit: "generation", value: generation }
        : { unit: "evaluations", value: at };
      [this.axesMode, this.curvesChoice, this.#playing, this.#curvesDue] = [axes, curves, false, true];
    } else if (!same(header.lanes.map(({ key }) => key), this.#lanes.map(({ key }) => key))) {
      const { generation, at } = this.#place();
      const level = at !== null && header.unit === "evaluations";
      this.#wanted = level ? { unit: "evaluations", value: at } : { unit: "generation", value: generation };
      if (header.lanes.some(({ run }, lane) => run !== this.#lanes[lane]?.run)) this.#picked = null;
      if (header.measure !== before.measure) this.#picked = null;
    }
  }

  #takeFrames(header, description, floats) {
    const comparable = header.measure === this.#header?.measure;
    return header.lanes.map(({ frames, after, done, ...lane }, number) => {
      const old = this.#lanes[number];
      const track = old?.key === lane.key ? old.track : new Track(description);
      floats = track.append({ frames, after, done }, floats);
      const ghost = comparable && old ? (old.run === lane.run ? old.ghost : old.track) : null;
      return { ...lane, track, ghost };
    });
  }

  #build(description, { problem }) {
    const { root, Plotly } = this;
    if (remembered.get(this.name)?.problem !== problem) {
      remembered.set(this.name, { problem, viewports: new Map() });
    }
    this.stage?.destroy();
    this.board?.destroy();
    this.stage = new Stage(
      root,
      Plotly,
      description,
      remembered.get(this.name).viewports,
      {
        changed: () => this.#requestFrame(),
        picked: (lane, row) => this.#pick([lane, row]),
      },
    );
    this.board = new Board(root.querySelector(".board"), Plotly, description, this.#lanes);
    const shown = description.indicators.map(({ name }) => name);
    this.scale.parentElement.hidden = shown.includes("best");
    this.reference.parentElement.hidden = !shown.includes("hv");
    this.axes.hidden = !description.spaces.some((space) => space.follows);
    this.axes.querySelector("[value=front]").disabled = !description.spaces[0].fit;
    this.#resize();
  }

  /** Fills the window below whatever stands above the player. */
  #resize() {
    const { root } = this;
    const top = root.getBoundingClientRect().top + (root.closest("[data-testid=stMain]")?.scrollTop ?? 0);
    const room = Math.round(innerHeight - top - 8);
    const around = 250 + 22 * this.#lanes.length; // the transport bar, the legend and the board
    const rows = this.stage.arrange(root.clientWidth, Math.max(room - around, LEAST_PANEL));
    root.style.setProperty("--room", `${Math.max(room, around + rows * LEAST_PANEL)}px`);
    const { clientWidth, clientHeight } = this.stage.panels[0].frame;
    if (same([clientWidth, clientHeight], this.size)) return;
    this.size = [clientWidth, clientHeight];
    this.#redrawAll();
  }

  #redrawAll() {
    this.stage?.invalidate();
    this.#curvesDue = true;
    if (this.timeline) this.#requestFrame();
  }

  #play(playing) {
    const { timeline } = this;
    const finished = timeline.done && this.#position >= timeline.end;
    this.#seek(playing && finished ? timeline.start : this.#position, playing);
    this.#playing = playing;
    this.#lastTick = performance.now();
  }

  /** Goes to a position, and pauses. `moving` says that more moves are likely to follow at once. */
  #seek(position, moving) {
    this.#wanted = { unit: this.timeline.unit, value: position };
    [this.#playing, this.#moving, this.#picked] = [false, moving, null];
    this.#showStill();
    this.#requestFrame();
    clearTimeout(this.#settling);
    this.#settling = setTimeout(() => {
      this.#settling = null;
      if (this.#playing) return;
      this.#moving = false;
      this.#changed();
    }, SETTLE);
  }

  #pick(picked) {
    if (same(picked, this.#picked) || this.#playing) return;
    this.#picked = picked;
    this.#showStill();
    this.#changed();
  }

  #changed() {
    this.#requestFrame();
    this.#report();
  }

  #requestFrame() {
    this.#frameRequest ??= requestAnimationFrame(() => {
      this.#frameRequest = null;
      if (this.#playing) this.#tick();
      this.#show();
      if (this.#playing) this.#requestFrame();
    });
  }

  #tick() {
    const { timeline } = this;
    const now = performance.now();
    // A long frame, or a hidden tab, must not skip generations that the viewer came to see.
    const seconds = Math.min(now - this.#lastTick, 100) / 1000 * this.transport.speed;
    this.#lastTick = now;
    if (timeline.resolve(this.#wanted) <= timeline.reach) {
      this.#wanted = { unit: timeline.unit, value: timeline.advance(this.#position, seconds) };
    }
    if (timeline.done && this.#position >= timeline.end) this.#play(false);
  }

  #show() {
    const { timeline, theme } = this;
    const [lanes, frames, position, moving] = [this.#lanes, this.#frames, this.#position, this.#moving];
    const by = this.curvesBy.value = this.curvesChoice ?? timeline.unit;
    const unit = by.replace("log-", "");
    this.transport.show({
      timeline,
      position,
      frames,
      playing: this.#playing,
      extendable: this.#header.extendable,
    });
    this.stage.show({ lanes, frames, moving, axes: this.axesMode, picked: this.#picked, theme });
    this.axes.value = this.stage.zoomed ? "zoom" : this.axesMode;
    this.board.show(frames, Math.max(...frames.map((frame) => frame[unit])));
    Object.assign(this.root.dataset, {
      generation: frames[0].generation,
      evaluations: frames[0].evaluations,
      tracks: lanes.map(({ key }) => key).join(" "),
      state: moving ? "moving" : timeline.done && !this.#curvesDue ? "resting" : "computing",
    });
    if (this.#curvesDue && (!moving || performance.now() - this.#curvesDrawn > CURVES_EVERY)) {
      this.#curvesDue = false;
      this.#curvesDrawn = performance.now();
      // After the fronts are on the screen.
      const { board } = this;
      setTimeout(() => {
        if (board !== this.board || !this.root.isConnected) return;
        const end = unit === timeline.unit && timeline.end;
        for (const curve of board.curves) curve.draw(lanes, by, end, theme, this.#header.measure);
        this.#requestFrame();
      });
    }
  }

  #showStill() {
    const [lanes, picked] = [this.#lanes, this.#picked];
    const generations = this.#frames.map((frame) => frame.generation);
    const still = !this.#moving && same(this.#still?.generations, generations) ? this.#still : null;
    this.board.showCoverage(lanes, still?.coverage);
    const values = picked && same(still?.picked, picked) ? still.values : null;
    showCard(this.root.querySelector(".card"), lanes[picked?.[0]], generations[picked?.[0]], values);
    const notes = [
      lanes.some(({ ghost }) => ghost) && "Pale curves: before the last change.",
      lanes.some(({ track }) => track.last.generation >= track.frames.length) &&
      "Late generations are thinned for display.",
    ];
    setText(this.root.querySelector(".footnote"), notes.filter(Boolean).join(" "));
  }

  #held() {
    return Object.fromEntries(
      this.#lanes.map(({ key, track }) => [key, [track.last.generation, track.done]]),
    );
  }

  /** The place that the viewer asked for, which is the one shown once its frames have arrived. */
  #place() {
    const { timeline } = this;
    const { unit, value } = this.#wanted;
    const pending = !timeline.done && timeline.resolve(this.#wanted) > timeline.reach;
    const level = timeline.unit === "evaluations" && this.#lanes.length > 1;
    if (pending && unit === "generation") return { generation: Math.floor(value), at: null };
    const at = Math.floor(pending ? value : this.#position);
    return { generation: this.#frames[0].generation, at: level && at > timeline.start ? at : null };
  }

  #report() {
    const lanes = this.#lanes;
    this.onReport({
      serial: performance.now(), // Streamlit drops a value that equals the last
      stage: this.stage?.description.key ?? "",
      held: Object.fromEntries(lanes.map(({ key, track }) => [key, track.last.generation])),
      complete: lanes.filter(({ track }) => track.done).map(({ key }) => key),
      resting: this.timeline && !this.#moving ? this.#frames.map((frame) => frame.generation) : [],
      picked: this.#picked ?? [],
      place: this.timeline && !this.#moving
        ? { visit: this.#header.visit, ...this.#place(), axes: this.axesMode, curves: this.curvesChoice }
        : null,
    });
  }
}
