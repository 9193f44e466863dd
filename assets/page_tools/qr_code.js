// The QR code of the page's link. Only the browser knows that link, and Python makes its code.

import { openDialog } from "../keys/dialog.js";
import { element } from "../player/dom.js";

const WATCH_MS = 200; // no event says that the address has been replaced

/** Without presentation mode, which would hide the sliders from those who scan it. */
function currentLink() {
  const address = new URL(location.href);
  address.search = address.search.slice(1).split("&").filter((pair) => !pair.startsWith("present=")).join(
    "&",
  );
  return address.href;
}

export class QrCode {
  #dialog = null;
  #code = null;
  #asked = null;

  /** `ask(link)` asks Python for a code, which comes to `receive`. */
  constructor(ask, signal) {
    this.ask = ask;
    signal.addEventListener("abort", () => this.#dialog?.close());
  }

  toggle() {
    if (this.#dialog?.open) return this.#dialog.close();
    this.contents = element("div", { class: "contents" });
    this.#dialog = openDialog("qr-code", "Open this on your phone", this.contents);
    const watching = setInterval(() => this.#follow(), WATCH_MS);
    this.#dialog.addEventListener("close", () => clearInterval(watching));
    this.#asked = null;
    this.#follow();
  }

  /** `code` has the `link` that it is for, a `picture` unless that is too long, and `warnings`. */
  receive(code) {
    if (!code || code.link === this.#code?.link) return;
    this.#code = code;
    if (this.#dialog?.open) this.#draw();
  }

  #follow() {
    const link = currentLink();
    if (link === this.#asked) return;
    this.#asked = link;
    if (link !== this.#code?.link) this.ask(link);
    this.#draw();
  }

  /** A code of an earlier link is never shown. */
  #draw() {
    const link = currentLink();
    const { picture, warnings } = this.#code?.link === link ? this.#code : { warnings: [] };
    const code = picture
      ? element("img", { src: picture, alt: "QR code of this page's link", "data-link": link })
      : element("div", { class: "blank" }, warnings.length ? "No QR code" : "Making the code…");
    const notes = warnings.map((warning) => element("p", { class: "warning", role: "alert" }, warning));
    this.contents.replaceChildren(code, element("div", {}, ...notes, element("p", { class: "link" }, link)));
  }
}
