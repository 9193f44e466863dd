// Loads the site's files when they are first needed. They are scripts, since fetch() cannot read from a disk.

import { unpack } from "../offline/unpack.js";

function loadScript(address) {
  return new Promise((resolve, reject) => {
    const tag = Object.assign(document.createElement("script"), { src: address });
    tag.onload = () => resolve(tag);
    tag.onerror = () => reject(new Error(`${address.replace("../", "")} did not load`));
    document.head.append(tag);
  });
}

let plotly = null;

export async function loadPlotly() {
  await (plotly ??= loadScript("../shared/plotly.min.js"));
  return globalThis.Plotly;
}

/** What `PictureWriter` in moo/dashboard/site/pictures.py wrote: its data, and any messages for the player. */
export async function loadData(name) {
  const tag = await loadScript(`../data/${name}`);
  tag.remove();
  const [data, ...messages] = tag.parts.map(unpack);
  return { ...await data.json(), messages: await Promise.all(messages.map((each) => each.arrayBuffer())) };
}
