// The position in a run, and how it moves: by playing, by steps and by the scrubber.

import { stops } from "./stops.js";

const SETTLE_MS = 200; // milliseconds without movement after which points become Plotly's traces again

export class Playback {
  timeline = null;
  /** What the viewer asked for, which may lie beyond the frames that have arrived. */
  wanted = { unit: "generation", value: 0 };
  playing = false;
  moving = false;
  #lastTick = 0;
  #settling = null;

  /** `listener` hears `sought()` at each move by hand, and `settled()` once they have ended. */
  constructor(listener, signal) {
    this.listener = listener;
    signal.addEventListener("abort", () => clearTimeout(this.#settling));
  }

  get position() {
    return this.timeline.clamp(this.#asked);
  }

  get frames() {
    return this.timeline.framesAt(this.position);
  }

  /** Whether the frames of the wanted position are here. */
  get arrived() {
    return this.timeline.done || this.#asked <= this.timeline.reach;
  }

  get finished() {
    return this.timeline.done && this.position >= this.timeline.end;
  }

  /** The wanted position as a link names it. */
  get inLink() {
    const { timeline, wanted: { unit, value }, arrived } = this;
    const level = timeline.unit === "evaluations" && timeline.tracks.length > 1;
    if (!arrived && unit === "generation") return { generation: Math.floor(value), at: null };
    const at = Math.floor(arrived ? this.position : value);
    return { generation: this.frames[0].generation, at: level && at > timeline.start ? at : null };
  }

  set inLink({ generation, at }) {
    this.wanted = at === null
      ? { unit: "generation", value: generation }
      : { unit: "evaluations", value: at };
  }

  play(playing) {
    this.seek(playing && this.finished ? this.timeline.start : this.position, playing);
    this.playing = playing;
    this.#lastTick = performance.now();
  }

  /** Goes to a position, and pauses. `moving` says that more moves are likely to follow at once. */
  seek(position, moving) {
    this.wanted = { unit: this.timeline.unit, value: position };
    [this.playing, this.moving] = [false, moving];
    this.listener.sought();
    clearTimeout(this.#settling);
    this.#settling = setTimeout(() => {
      this.#settling = null;
      if (this.playing) return;
      this.moving = false;
      this.listener.settled();
    }, SETTLE_MS);
  }

  /** One frame forward (1) or back (-1). */
  step(direction) {
    this.seek(this.timeline.step(this.position, direction), this.#settling !== null);
  }

  /** Goes to the clicker's next stop, or with -1 the one before. It is false if there is none. */
  jump(direction) {
    const { timeline, timeline: { start, end, pace, unit }, position, arrived } = this;
    const all = stops(start, end, pace);
    // A stop between two frames would show the same picture again.
    const shown = arrived ? Math.max(...this.frames.map((frame) => frame[unit])) : Math.min(this.#asked, end);
    const next = arrived ? timeline.step(position, 1) : 0;
    const stop = direction > 0
      ? all.find((each) => each > Math.max(shown, position) && each >= next)
      : all.findLast((each) => each < shown && each < (arrived ? position : end));
    if (stop !== undefined) this.seek(stop, false);
    return stop !== undefined || !arrived; // the end has to be seen before a lesson is left
  }

  /** Moves on by the time since the last call. */
  tick(speed) {
    const { timeline } = this;
    const now = performance.now();
    // A long frame, or a hidden tab, must not skip generations that the viewer came to see.
    const seconds = Math.min(now - this.#lastTick, 100) / 1000 * speed;
    this.#lastTick = now;
    if (this.#asked <= timeline.reach) {
      this.wanted = { unit: timeline.unit, value: timeline.advance(this.position, seconds) };
    }
    if (this.finished) this.play(false);
  }

  get #asked() {
    return this.timeline.resolve(this.wanted);
  }
}
