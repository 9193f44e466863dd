// The values of a clicked solution.

import { element, swatch } from "./dom.js";

export function showCard(card, lane, generation, values) {
  card.hidden = !values;
  if (!values) return;
  card.querySelector("b").replaceChildren(swatch(lane), `Generation ${generation}`);
  const pairs = values.flatMap(([name, value]) => [element("dt", {}, name), element("dd", {}, value)]);
  card.querySelector("dl").replaceChildren(...pairs);
}
