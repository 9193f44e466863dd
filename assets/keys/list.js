// The list of keys.

import { element } from "../player/dom.js";
import { GROUPS } from "./bindings.js";
import { openDialog } from "./dialog.js";

const CAPS = {
  " ": "Space",
  "-": "−",
  ArrowLeft: "←",
  ArrowRight: "→",
  ArrowUp: "↑",
  ArrowDown: "↓",
  PageDown: "Page Down",
  PageUp: "Page Up",
  Escape: "Esc",
};

/** It lists the bindings for whose actions `offered(action)` holds. */
export function toggleList(offered) {
  const open = document.querySelector("dialog.keys[open]");
  if (open) return open.close();
  const sections = GROUPS.flatMap(({ title, bindings }) => {
    const rows = bindings.filter(({ keys }) => Object.values(keys).some(offered))
      .flatMap(({ keys, does }) => [element("dt", {}, ...caps(Object.keys(keys))), element("dd", {}, does)]);
    return rows.length ? [element("section", {}, element("h3", {}, title), element("dl", {}, ...rows))] : [];
  });
  const note = element("p", {}, "Tab and Shift+Tab reach every control and chart.");
  openDialog("keys", "Keys", element("div", { class: "groups", tabindex: 0 }, ...sections), note);
}

function caps(names) {
  const cap = (name) => element("kbd", {}, CAPS[name] ?? (name.length === 1 ? name.toUpperCase() : name));
  const held = names[0].startsWith("Shift+") ? [cap("Shift"), "+"] : [];
  return [...held, ...names.map((name) => cap(name.replace("Shift+", "")))];
}
