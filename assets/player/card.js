// The values of a clicked solution.

import { element, swatch } from "./dom.js";

export function showCard(card, lane, generation, values) {
  card.hidden = !values;
  if (!values) return;
  card.querySelector("b").replaceChildren(swatch(lane), `The clicked solution, in generation ${generation}`);
  const pairs = values.map(([name, value]) =>
    element("div", {}, element("dt", {}, name), element("dd", {}, value))
  );
  card.querySelector("dl").replaceChildren(...pairs);
}
