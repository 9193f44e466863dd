// A grid of small pictures. A click reports a tile's choice to Python, or follows its link.

function element(tag, className, text = "") {
  return Object.assign(document.createElement(tag), { className, textContent: text });
}

function follow(event) {
  if (event.ctrlKey || event.metaKey || event.shiftKey) return; // the browser opens a new tab
  event.preventDefault();
  history.pushState({}, "", event.currentTarget.href);
  dispatchEvent(new PopStateEvent("popstate")); // Streamlit then turns to the address, as it does after Back
}

function build({ title, picture, value, note, tooltip, best, link, choice }, chosen) {
  const tile = element(link ? "a" : choice ? "button" : "div", picture ? "tile" : "words");
  tile.classList.toggle("best", best);
  tile.title = tooltip;
  if (link) Object.assign(tile, { href: link, onclick: follow, ariaLabel: tooltip });
  else if (choice) tile.onclick = () => chosen(choice);
  if (title) tile.append(element("strong", "title", title));
  if (picture) {
    const src = `data:image/svg+xml,${encodeURIComponent(picture)}`;
    tile.append(Object.assign(element("img", "picture"), { src, alt: "" }));
  }
  const under = tile.appendChild(element("span", "under"));
  if (value) under.append(element("span", "value", value));
  if (note) under.append(element("span", "note", note));
  return tile;
}

export default function ({ parentElement, data: { tiles, columns }, setTriggerValue }) {
  const grid = parentElement.querySelector(".tiles");
  grid.classList.toggle("table", Boolean(columns));
  if (columns) grid.tabIndex = 0; // it scrolls, even before it holds a link
  grid.style.setProperty("--columns", columns - 1);
  grid.chosen = (choice) => setTriggerValue("choice", choice);
  // Only what has changed is replaced, so that a tile keeps its focus while others arrive.
  tiles.forEach((tile, at) => {
    const old = grid.children[at];
    const contents = JSON.stringify(tile);
    if (old?.contents === contents) return;
    const made = Object.assign(build(tile, (choice) => grid.chosen(choice)), { contents });
    old ? old.replaceWith(made) : grid.append(made);
  });
  while (grid.children.length > tiles.length) grid.lastChild.remove();
}
