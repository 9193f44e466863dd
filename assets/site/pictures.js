// The dashboard's components, with recorded answers in place of Python's. `show` takes one choice's data.

import Designs from "../designs/designs.js";
import { playRecording } from "../offline/recording.js";
import { element } from "../player/dom.js";
import Player from "../player/player.js";
import Slides from "../slides/slides.js";
import drawTiles from "../tiles/tiles.js";
import { loadData } from "./files.js";

class RecordedRuns {
  #shownAxes = "follow"; // as the messages have it

  constructor(frame, Plotly, signal) {
    this.player = new Player(frame.querySelector(".player"), Plotly, "lesson", signal);
    this.axes = frame.querySelector(".axes select");
  }

  show({ messages, ...layout }, { axes }) {
    playRecording(this.player, messages, layout);
    if (axes === this.#shownAxes) return;
    this.axes.value = this.#shownAxes = axes;
    this.axes.dispatchEvent(new Event("change"));
  }
}

class RecordedSlides {
  #step = null; // stays from choice to choice, and so does being at the end
  #slides = [];
  #clicked = []; // for each point, the file of the slides that follow it
  #wanted = null; // the file that is loading

  constructor(frame, Plotly, signal, fail) {
    this.slides = new Slides(frame.querySelector(".player"), Plotly, "lesson", signal);
    this.slides.onRequest = ({ step, row }) => {
      if (step === undefined) return this.#follow(row).catch(fail);
      this.#step = step < this.#slides.length - 1 ? step : Infinity;
      queueMicrotask(() => this.#send());
    };
  }

  show({ slides, clicked = [] }, { step }) {
    [this.#slides, this.#clicked, this.#wanted] = [slides, clicked, null];
    this.#step ??= step;
    this.#send();
  }

  async #follow(row) {
    const file = this.#wanted = this.#clicked[row];
    const data = file && await loadData(file);
    if (!data || file !== this.#wanted) return;
    this.#slides = data.slides;
    this.#send();
  }

  #send() {
    this.slides.receive(this.#slides[Math.min(this.#step, this.#slides.length - 1)]);
  }
}

class RecordedDesigns {
  constructor(frame, Plotly, signal) {
    this.designs = new Designs(frame.querySelector(".player"), Plotly, "lesson", signal);
  }

  show({ answer, table, cards }, { file }) {
    const message = { ...answer, key: file, revision: file, tools: false };
    this.designs.onState = ({ serial, design }) =>
      this.designs.receive({ ...message, serial, card: cards[design] ?? answer.card });
    this.designs.receive({ ...message, serial: 0, table });
  }
}

class RecordedTiles {
  constructor(frame) {
    this.headline = element("p", { class: "headline" });
    this.caption = element("p", { class: "caption" });
    this.sentences = element("ul");
    // A narrow screen scrolls the table sideways, which the keys can do once it has the focus.
    const tiles = element("div", { class: "tiles", "data-testid": "tiles", tabindex: 0 });
    frame.append(this.headline, tiles, this.caption, this.sentences);
    this.frame = frame;
  }

  show({ headline, tiles, columns, caption, sentences = [] }) {
    [this.headline.textContent, this.caption.textContent] = [headline, caption];
    this.sentences.replaceChildren(...sentences.map((sentence) => element("li", {}, sentence)));
    drawTiles({ parentElement: this.frame, data: { tiles, columns } });
  }
}

export const PICTURES = {
  player: RecordedRuns,
  slides: RecordedSlides,
  designs: RecordedDesigns,
  tiles: RecordedTiles,
};
