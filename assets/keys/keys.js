// The page's one listener for keys. Its parts say which of the actions in bindings.js they can do.

import { GROUPS } from "./bindings.js";
import { CONDITIONS } from "./focus.js";
import { toggleList } from "./list.js";

const BINDINGS = GROUPS.flatMap(({ when, bindings }) => bindings.map((binding) => ({ when, ...binding })));

let parts = [{ actions: { listKeys } }];
const taken = new Set(); // the keys that are down and were ours

/**
 * Until `signal` ends, a key calls its function in `actions`, which may return false to pass the key on.
 * With `scope`, that happens only while the focus is in that element, and before any part that has none.
 */
export function onKeys(actions, signal, scope = null) {
  const part = { actions, scope };
  parts.unshift(part);
  signal.addEventListener("abort", () => parts = parts.filter((each) => each !== part));
}

function listKeys() {
  toggleList((action) => parts.some(({ actions, scope }) => actions[action] && !scope?.hidden));
}

function nameOf({ key, shiftKey }) {
  return key.length === 1 ? key.toLowerCase() : shiftKey ? `Shift+${key}` : key;
}

function handlersFor(event) {
  const name = nameOf(event);
  const wanted = BINDINGS.flatMap(({ keys, also, when }) => {
    const action = keys[name] ?? also?.[name];
    return action && CONDITIONS[when](event) ? [action] : [];
  });
  const among = (some) => wanted.flatMap((action) => some.flatMap(({ actions }) => actions[action] ?? []));
  return [
    ...among(parts.filter(({ scope }) => scope?.contains(event.target))),
    ...among(parts.filter(({ scope }) => !scope)),
  ];
}

function take(event) {
  event.preventDefault();
  event.stopPropagation();
}

addEventListener("keydown", (event) => {
  const { key, altKey, ctrlKey, metaKey } = event;
  // A browser that fills in a form sends an event with no key.
  if (!key || ((altKey || ctrlKey || metaKey) && !event.getModifierState("AltGraph"))) return;
  const handlers = handlersFor(event);
  const done = handlers.some((handler) => handler(event) !== false);
  // At the end of a picture, a clicker must not move the slider or the list that has the focus.
  if (!done && !(handlers.length && key.startsWith("Page"))) return;
  taken.add(key);
  take(event);
}, true);

// A button is pressed as Space comes up.
addEventListener("keyup", (event) => taken.delete(event.key) && take(event), true);

addEventListener("click", ({ target }) => target.closest?.("[data-show-keys]") && listKeys());
