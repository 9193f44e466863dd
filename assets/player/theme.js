// Python's figures have no ink of their own, so that they follow a switch between light and dark.

import { byTouch } from "./charts/touch.js";

export function readTheme(root) {
  const style = getComputedStyle(root);
  return {
    ink: style.color,
    dark: Number(style.color.match(/\d+/)[0]) > 128,
    paper: style.getPropertyValue("--st-background-color").trim(),
    font: style.fontFamily,
    size: Math.round(parseFloat(style.fontSize) * 0.87),
    zoom: Number(style.getPropertyValue("--zoom")) || 1, // more in presentation mode
  };
}

/** A copy of `layout` in the theme's colours, at the size of `frame`. */
export function themed(layout, theme, frame) {
  const copy = structuredClone(layout);
  // Opaque, because WebGL blends translucent lines differently from SVG.
  const [grid, line] = theme.dark ? ["#3a3b3e", "#6d7178"] : ["#e0e2e6", "#a9aeb6"];
  const axes = copy.scene ? [copy.scene.xaxis, copy.scene.yaxis, copy.scene.zaxis] : [copy.xaxis, copy.yaxis];
  for (const axis of axes) Object.assign(axis, { gridcolor: grid, linecolor: line, zerolinecolor: line });
  const fonts = axes.flatMap((axis) => [axis.title?.font, axis.tickfont]).filter((font) => font?.size);
  for (const font of fonts) font.size *= theme.zoom;
  for (const side in copy.margin) copy.margin[side] *= theme.zoom;
  if (byTouch() && !copy.scene) copy.dragmode = false;
  return Object.assign(copy, {
    // A chart that is being replaced has no size, and Plotly fails unless the margins fit.
    width: Math.max(frame.clientWidth, 80 * theme.zoom),
    height: Math.max(frame.clientHeight, 60 * theme.zoom),
    font: { color: theme.ink, family: theme.font, size: theme.size },
    // An exported picture needs its background.
    paper_bgcolor: theme.paper,
    modebar: { bgcolor: theme.paper, color: line, activecolor: theme.ink },
  });
}

const INK = "#010101"; // stands for the theme's text colour in Python's figures

export function inked(trace, { ink }) {
  const parts = ["marker", "line"].filter((part) => trace[part]?.color === INK);
  return { ...trace, ...Object.fromEntries(parts.map((part) => [part, { ...trace[part], color: ink }])) };
}
