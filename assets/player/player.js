// The player: takes messages of frames, and tells its parts what to show.

import { addressBar } from "./address.js";
import { BaselineSentence, framesToDraw } from "./fronts/baseline.js";
import { Board } from "./board/board.js";
import { Choice } from "./fronts/choice.js";
import { copy } from "./clipboard.js";
import { afterPaint } from "./dom.js";
import { Grid } from "./charts/grid.js";
import { onKeys } from "../keys/keys.js";
import { Options } from "./board/options.js";
import { Panels } from "./fronts/panels.js";
import { Playback } from "./transport/playback.js";
import { Preview } from "./fronts/preview.js";
import { Timeline } from "./transport/timeline.js";
import { decode, Track } from "./transport/track.js";
import { Transport } from "./transport/transport.js";
import { same } from "./charts/viewport.js";

const CURVES_MS = 1500; // the least milliseconds between redraws of the curves while points move

export default class Player {
  onState = () => {};
  /** Asks Python to change the set-up. */
  onRequest = () => {};

  #showLink = addressBar();
  #message = null;
  #lanes = [];
  #curvesDue = false;
  #curvesComing = 0;
  #curvesDrawn = 0;
  #frameRequest = null;
  #asking = null;

  constructor(root, Plotly, name, signal) {
    Object.assign(this, { root, Plotly });
    signal.addEventListener("abort", () => this.#destroy());
    const playback = this.playback = new Playback({
      sought: () => {
        this.choice.set(null);
        this.#showDetails();
        this.#requestFrame();
      },
      settled: () => this.#changed(),
    }, signal);
    this.choice = new Choice(root.querySelector(".design-card"), {
      closed: () => this.#pick(null),
      identified: () => this.#changed(),
      toDesigns: ({ in_front, card }) => {
        const final = in_front && this.#lanes.length === 1 && playback.position >= this.timeline.end;
        this.onRequest({ designs: final ? card.row : null });
      },
    });
    onKeys({ closeCard: () => this.choice.picked !== null && this.#pick(null) }, signal);
    this.transport = new Transport(root, signal, () => this.timeline, {
      toggle: () => playback.play(!playback.playing),
      restart: () => playback.seek(this.timeline.start, false),
      finish: () => playback.seek(this.timeline.end, false),
      back: () => playback.step(-1),
      forward: () => playback.step(1),
      advance: () => playback.jump(1),
      goBack: () => playback.jump(-1),
      seek: (position) => playback.seek(position, true),
      copy: () => copy(this.#link(), root.querySelector("[data-do=copy]")),
      extend: () => this.onRequest({ extend: true }),
      inside: () => this.onRequest({ inside: playback.frames[0].generation }),
      branch: () => this.onRequest({ branch: playback.frames[0].generation }),
    });
    this.grid = new Grid(root, Plotly, name, {
      changed: () => this.#requestFrame(),
      resized: () => this.#redrawCurves(),
      turned: () => this.#sendState(), // so that the link holds the camera
      clicked: ({ meta }, row) => this.#pick([meta.lane, row]),
    }, signal);
    this.sentence = new BaselineSentence(root.querySelector(".change"), (request) => this.onRequest(request));
    this.preview = new Preview(() => this.#requestFrame(), signal);
    this.options = new Options(root, {
      axes: (mode) => {
        this.axesMode = mode;
        this.grid.unzoom();
        this.#changed();
      },
      curves: (by) => {
        [this.curvesChoice, this.#curvesDue] = [by, true];
        this.#changed();
      },
      request: (request) => this.onRequest(request),
    }, signal);
  }

  get timeline() {
    return this.playback.timeline;
  }

  receive(bytes) {
    const message = decode(bytes);
    clearTimeout(this.#asking);
    this.#showLink(message.link);
    if (this.grid.followTheme()) this.#redrawCurves();
    const charts = message.charts ?? this.charts;
    if (charts?.key !== message.charts_key) return this.#sendState(); // Python took us to hold more
    const before = this.#message;
    const held = this.#held();
    this.#keepPosition(message, before);
    const lanes = this.#takeFrames(message, charts);
    if (lanes.some(({ track }) => !track.last)) return this.#sendState();

    const rebuilt = charts.key !== this.charts?.key;
    [this.#message, this.#lanes, this.charts] = [message, lanes, charts];
    const tracks = lanes.map(({ track }) => track);
    this.playback.timeline = new Timeline(tracks, message.unit, message.end, message.pace);
    if (rebuilt) {
      this.board?.destroy();
      this.board = new Board(
        this.root.querySelector(".board"),
        this.Plotly,
        charts,
        lanes,
        () => this.#redrawCurves(),
      );
      this.panels = new Panels(this.grid, charts, message.problem_key);
    }
    this.panels.label(lanes);
    this.board.label(lanes);
    if (message.link_number !== before?.link_number) this.#arrive(message.position);
    this.sentence.show(message.comparison);
    this.options.follow(message, before, charts, lanes);
    const news = rebuilt || !same(held, this.#held());
    this.#curvesDue ||= news;
    this.#showDetails();
    this.#requestFrame();
    if (!news && this.#complete) return;
    if (message.pause) {
      this.#asking = setTimeout(() => this.#sendState(), 1000 * message.pause);
      return;
    }
    // Sending our state makes Streamlit render the whole page twice, which must not hold up a new run's picture.
    if (same(Object.keys(held), Object.keys(this.#held())) || document.hidden) this.#sendState();
    else afterPaint(() => this.root.isConnected && this.#sendState());
  }

  #destroy() {
    cancelAnimationFrame(this.#frameRequest);
    clearTimeout(this.#asking);
    this.board?.destroy();
  }

  /** The lanes' tracks, and their baselines'. */
  get #tracks() {
    return this.#lanes.flatMap(({ track, baseline }) => baseline ? [track, baseline] : [track]);
  }

  get #complete() {
    return this.#tracks.every((track) => track.done);
  }

  /** A link sets the position. After that it is the player's, and a changed run keeps its generation. */
  #keepPosition(message, before) {
    if (message.link_number !== before?.link_number) {
      const { generation, at, axes, curves, design } = message.position;
      this.choice.set(null, design);
      Object.assign(this.playback, { inLink: { generation, at }, playing: false });
      [this.axesMode, this.curvesChoice, this.#curvesDue] = [axes, curves, true];
    } else if (!same(message.lanes.map(({ chunk }) => chunk.key), this.#lanes.map(({ key }) => key))) {
      const { generation, at } = this.playback.inLink;
      this.playback.inLink = { generation, at: message.unit === "evaluations" ? at : null };
      if (message.lanes.some(({ run_key }, lane) => run_key !== this.#lanes[lane]?.run_key)) {
        this.choice.set(null);
      }
    }
  }

  #arrive({ camera, playing }) {
    this.grid.camera = camera;
    if (playing && !matchMedia("(prefers-reduced-motion: reduce)").matches) this.playback.play(true);
  }

  #takeFrames(message, charts) {
    const take = (chunk) => {
      const track = this.#tracks.find(({ key }) => key === chunk.key) ?? new Track(chunk.key, charts);
      track.append(chunk);
      return track;
    };
    return message.lanes.map(({ chunk, baseline, style, ...lane }) => (
      { ...lane, ...style, key: chunk.key, track: take(chunk), baseline: baseline && take(baseline) }
    ));
  }

  #redrawCurves() {
    this.#curvesDue = true;
    this.#requestFrame();
  }

  #pick(picked) {
    if (same(picked, this.choice.picked)) return;
    if (this.playback.playing) this.playback.play(false);
    this.choice.set(picked);
    this.#showDetails();
    this.#changed();
  }

  #changed() {
    this.#requestFrame();
    this.#sendState();
  }

  #requestFrame() {
    if (!this.timeline) return;
    this.#frameRequest ??= requestAnimationFrame(() => {
      this.#frameRequest = null;
      if (this.playback.playing) this.playback.tick(this.transport.speed);
      this.#show();
      if (this.playback.playing) this.#requestFrame();
    });
  }

  #show() {
    const { timeline, timeline: { start, end, early, reach, done }, options, grid } = this;
    const { frames, position, playing, arrived, finished } = this.playback;
    const lanes = this.#lanes;
    const preview = this.preview.follow(lanes, arrived);
    const moving = this.playback.moving || preview !== null;
    const drawn = framesToDraw(lanes, frames, preview, this.#message.comparison?.pinned);
    const by = this.curvesChoice ?? this.#usualCurves();
    const unit = by.replace("log-", "");
    const [readout, computed] = [timeline.describe(frames), done ? start : reach];
    this.transport.show({ start, end, early, position, playing, readout, computed });
    this.panels.show({ lanes, frames, drawn, moving, axes: this.axesMode, picked: this.choice.picked });
    options.show(grid.zoomed ? "zoom" : this.axesMode, by, finished && this.#message.extendable);
    this.board.show(
      drawn.map(({ frame }) => frame),
      Math.max(...frames.map((frame) => frame[unit])),
      this.#message.measurement,
    );
    Object.assign(this.root.dataset, {
      generation: frames[0].generation,
      evaluations: frames[0].evaluations,
      preview: preview?.key ?? "",
      tracks: lanes.map(({ key }) => key).join(" "),
      state: moving
        ? "moving"
        : this.#complete && !this.#curvesDue && !this.#curvesComing
        ? "resting"
        : "computing",
    });
    if (this.#curvesDue && (!moving || performance.now() - this.#curvesDrawn > CURVES_MS)) {
      this.#drawCurves(by, unit === timeline.unit && end);
    }
  }

  /** After the fronts are on the screen. `end` is where their axis ends, if the timeline tells. */
  #drawCurves(by, end) {
    this.#curvesDue = false;
    this.#curvesDrawn = performance.now();
    const [board, lanes] = [this.board, this.#lanes];
    this.#curvesComing++;
    afterPaint(() => {
      this.#curvesComing--;
      this.#requestFrame();
      if (board !== this.board || !this.root.isConnected) return;
      for (const curve of board.curves) {
        curve.draw(lanes, by, end, this.grid.theme, this.#message.measurement.key);
      }
    });
  }

  /** Logarithmic, since most happens early, unless the run is short or what matters is a branch. */
  #usualCurves() {
    const { unit, end, pace } = this.#message;
    return end > 50 * pace && this.#lanes.every(({ fork }) => fork === null) ? `log-${unit}` : unit;
  }

  #showDetails() {
    const generations = this.playback.frames.map((frame) => frame.generation);
    const sent = this.#message.details;
    const details = !this.playback.moving && same(sent?.generations, generations) ? sent : null;
    this.board.showCoverage(this.#lanes, details?.coverage);
    this.choice.show(details?.picked, this.#message.link, this.playback.arrived);
  }

  #held() {
    return Object.fromEntries(
      this.#tracks.map(({ key, held, done }) => [key, [held, done]]),
    );
  }

  /** The address of what is on screen. The address bar learns the position only once the points rest. */
  #link() {
    const address = new URL(location.href);
    for (const [key, value] of Object.entries({ ...this.playback.inLink, camera: this.grid.camera.join() })) {
      if (value) address.searchParams.set(key, value);
      else address.searchParams.delete(key);
    }
    return address.href;
  }

  #sendState() {
    const tracks = this.#tracks.filter((track) => track.last);
    if (this.timeline && !this.playback.moving) Preview.paused(this.playback.inLink);
    this.onState({
      serial: performance.now(), // Streamlit drops a value that equals the last
      charts_key: this.charts?.key ?? "",
      held: Object.fromEntries(tracks.map(({ key, held }) => [key, held])),
      complete: tracks.filter(({ done }) => done).map(({ key }) => key),
      generations: this.timeline && !this.playback.moving
        ? this.playback.frames.map((frame) => frame.generation)
        : [],
      picked: this.choice.picked ?? [],
      link_number: this.#message?.link_number ?? 0,
      position: this.timeline && !this.playback.moving
        ? {
          ...this.playback.inLink,
          axes: this.axesMode,
          curves: this.curvesChoice,
          camera: this.grid.camera,
          design: this.choice.design,
        }
        : null,
    });
  }
}
