// “Is it luck?”: the lanes over many seeds, with a test for each indicator.

import { openDialog } from "../keys/dialog.js";
import LiveChart from "../live_chart/live_chart.js";
import { element } from "../player/dom.js";
import { loadData, loadPlotly } from "./files.js";

export async function openLuck(file) {
  const [{ caption, tests }, Plotly] = await Promise.all([loadData(file), loadPlotly()]);
  if (document.querySelector("dialog.luck[open]")) return;
  const [verdict, numbers] = [element("div", { role: "status" }), element("div")];
  const list = element(
    "select",
    { "aria-label": "Indicator" },
    ...tests.map((each) => new Option(each.indicator)),
  );
  const frames = tests[0].charts.map(() =>
    element("div", { class: "live-chart", "data-testid": "chart" }, element("div", { class: "plot" }))
  );
  const dialog = openDialog(
    "luck",
    "Is it luck?",
    verdict,
    element("p", {}, list, ` ${caption}`),
    element("div", { class: "charts" }, ...frames),
    numbers,
  );
  const closed = new AbortController();
  dialog.addEventListener("close", () => closed.abort());
  const charts = frames.map((frame) => new LiveChart(frame, Plotly, "luck", closed.signal));

  function show() {
    const test = tests[list.selectedIndex];
    const warnings = test.warnings.map((warning) => element("p", {}, warning));
    verdict.replaceChildren(element("p", { class: "headline" }, test.verdict), ...warnings);
    charts.forEach((chart, at) => chart.receive(test.charts[at]));
    numbers.replaceChildren(table(test), element("p", { class: "caption" }, test.notes));
  }
  list.addEventListener("change", show);
  show();
}

function table({ title, heads, rows }) {
  const cell = ({ text, best }) => element("td", {}, best ? element("b", {}, text) : text);
  return element(
    "table",
    { tabindex: 0 },
    element("caption", {}, title),
    element("tr", {}, ...heads.map((head) => element("th", {}, head))),
    ...rows.map((row) => element("tr", {}, ...row.map(cell))),
  );
}
