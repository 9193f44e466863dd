// The solution that the viewer has chosen, and its card.

import { same } from "../charts/viewport.js";
import { showCard } from "../design_card.js";

export class Choice {
  /** A lane, and a row of its frame. */
  picked = null;
  /** The same solution as a link names it: a lane, and the number on its card. */
  design = [];

  /** `listener` hears `closed()`, `toDesigns(answer)`, and `identified()` once both names are known. */
  constructor(container, listener) {
    Object.assign(this, { container, listener });
  }

  set(picked, design = []) {
    Object.assign(this, { picked, design });
  }

  /** A click gives a row and a link gives a number. Python's answer has both. */
  show(answer, pageLink, arrived) {
    const { container, listener } = this;
    const [picked, design] = [[answer?.lane, answer?.row], [answer?.lane, answer?.card.row]];
    if (!answer || !(this.picked ? same(picked, this.picked) : arrived && same(design, this.design))) {
      // While another point's card is on its way this one stays, so that the charts keep their size.
      if (!this.picked) showCard(container, null);
      return;
    }
    const known = same([picked, design], [this.picked, this.design]);
    this.set(picked, design);
    const more = {
      label: "Designs →",
      title: "Choose among the final front, with suggestions and limits",
      act: () => listener.toDesigns(answer),
    };
    const close = { label: "×", title: "Close", act: listener.closed };
    const link = linkWith(pageLink, answer.key, answer.card.row);
    showCard(container, { ...answer.card, link }, link ? [more, close] : [close]);
    if (!known) queueMicrotask(listener.identified);
  }
}

/** The page's link with this design. A lesson's link and the offline page hold no run, and so no design. */
function linkWith(link, key, design) {
  const pairs = [...new URLSearchParams(link)].filter(([name]) => !/^(\w\.)?design$/.test(name));
  return pairs.some(([name]) => name === "problem")
    ? `?${new URLSearchParams([...pairs, [key, design]])}`
    : "";
}
