// Stands in for Python: it plays back recorded messages, and answers from their frames what the player asks
// when it is paused.

import { decode } from "../player/transport/track.js";

/** A message without frames. */
function encode(message) {
  const text = JSON.stringify(message);
  const padding = " ".repeat(-new TextEncoder().encode(text).length & 3);
  const bytes = new TextEncoder().encode(`    ${text}${padding}`);
  new DataView(bytes.buffer).setUint32(0, bytes.length - 4, true);
  return bytes;
}

const covers = (a, b) => a.every((value, at) => value <= b[at]);

/** A frame's result, minimised: from the archive where there is one, and each vector once. */
function front(rows, roles, signs) {
  const withRole = (role) => rows.filter((row) => row.at(-1) === role);
  const archive = withRole(roles.archive);
  const points = (archive.length ? archive : withRole(roles.nondominated))
    .map((row) => signs.map((sign, at) => sign * row[at]));
  return points.filter((b, at) => !points.some((a, other) => covers(a, b) && (other < at || !covers(b, a))));
}

/** As in paused_details.py, but from single precision, and with only the variables that are drawn. */
function details({ timeline, charts: { roles } }, { generations, picked }, layout) {
  const tables = generations.map((generation, lane) => {
    const { rows, count, width } = timeline.tracks[lane].at("generation", generation);
    return Array.from({ length: count }, (_, row) => rows.subarray(row * width, (row + 1) * width));
  });
  const fronts = tables.map((rows) => tables.length > 1 ? front(rows, roles, layout.signs) : []);
  const share = (a, b) => b.filter((point) => a.some((other) => covers(other, point))).length / b.length;
  const row = tables[picked[0]]?.[picked[1]];
  return {
    generations,
    coverage: fronts.map((a) => fronts.map((b) => a !== b && b.length ? share(a, b) : null)),
    picked: row &&
      { lane: picked[0], row: picked[1], card: card(row, picked[1], generations[picked[0]], layout) },
  };
}

function card(values, row, generation, { columns, signs }) {
  const lines = columns.map(({ name, levels, whole }, at) => {
    const number = whole ? values[at] : Number(values[at].toPrecision(5));
    return { name, value: levels[number] ?? String(number) };
  });
  const parts = { Objectives: lines.slice(0, signs.length), Variables: lines.slice(signs.length) };
  const quoted = (text) => `"${/^[=+@-](?![\d.])/.test(text) ? "'" : ""}${text.replaceAll('"', '""')}"`;
  return {
    row,
    title: "Design",
    remark: `In generation ${generation}. This page holds only the values that are drawn.`,
    sections: Object.entries(parts).map(([title, lines]) => ({ title, lines })).filter(({ lines }) =>
      lines[0]
    ),
    drawings: [],
    prices: [],
    text: lines.map(({ name, value }) => `${name} = ${value}\n`).join(""),
    csv: ["name", "value"].map((part) => `${lines.map((line) => quoted(line[part])).join()}\n`).join(""),
  };
}

/**
 * `layout` says what a frame's columns are. A later call gives the same player another run.
 * It returns a function that sends the last message again.
 */
export function playRecording(player, messages, layout) {
  player.onState = () => {};
  for (const control of player.root.querySelectorAll(".scale select, .reference input")) {
    control.disabled = true;
  }
  for (const bytes of messages) player.receive(bytes);

  const last = decode(messages.at(-1));
  const lanes = last.lanes.map((lane) => ({ ...lane, chunk: { ...lane.chunk, frames: [] } }));
  let state = { generations: [], picked: [] }; // until the player has drawn
  const answer = () =>
    player.receive(
      encode({ ...last, lanes, details: state.generations.length ? details(player, state, layout) : null }),
    );
  player.onState = (latest) => {
    state = latest;
    answer();
  };
  answer();
  return answer;
}
