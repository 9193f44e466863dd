// What every page has beside Present: the list of keys, the QR code, and the keys that act on the whole page.

import { themeDialogs } from "../keys/dialog.js";
import { onKeys } from "../keys/keys.js";
import { keepBodyClasses } from "./body_classes.js";
import { startLessonsAtTheTop } from "./lesson_top.js";
import { pageTurns } from "./page_turns.js";
import { QrCode } from "./qr_code.js";
import { makeScrollingBoxesFocusable } from "./scrolling_boxes.js";

export default class PageTools {
  /** Tells Python something. */
  send = () => {};

  #presenting = false;

  constructor(root, signal) {
    this.button = root.querySelector(".show-code");
    this.code = new QrCode((link) => this.send("link", link), signal);
    this.button.addEventListener("click", () => this.code.toggle(), { signal });
    keepBodyClasses(signal);
    makeScrollingBoxesFocusable(signal);
    startLessonsAtTheTop(signal);
    onKeys({
      ...pageTurns(),
      qrCode: () => this.#presenting && this.code.toggle(),
      endPresenting: ({ repeat }) => this.#presenting && !repeat && this.#endPresenting(),
    }, signal);
  }

  receive({ presenting, code }) {
    this.#presenting = presenting;
    this.button.hidden = !presenting;
    this.code.receive(code);
    themeDialogs(); // a change of theme comes as a message too
  }

  #endPresenting() {
    document.querySelector(".st-key-present-toggle button").click();
  }
}
