// The exported page's entry point.

import Player from "../player/player.js";
import { playRecording } from "./recording.js";
import { unpack } from "./unpack.js";

const root = document.querySelector(".player");
const { plotly, ...layout } = JSON.parse(document.querySelector("#contents").textContent);

async function start() {
  document.head.appendChild(document.createElement("script")).text = await unpack(plotly).text();
  const packed = [...document.querySelectorAll("script.message")];
  const messages = await Promise.all(packed.map(({ text }) => unpack(text).arrayBuffer()));
  const player = new Player(root, globalThis.Plotly, "offline", new AbortController().signal);
  const repeat = playRecording(player, messages, layout);
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", repeat); // a message sets the theme
}

start().catch((error) => {
  root.querySelector(".panels").textContent = `This page cannot play here (${error.message}). ` +
    "Open it in a recent browser.";
});
