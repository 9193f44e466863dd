// From a frame's rows to coordinates in one space, a set for each role.

/**
 * Once any lane is near the front, each keeps the ring of its largest gap, and of every gap wider than
 * any in the most even lane.
 */
export function withTellingRings(frames) {
  const least = Math.min(...frames.map(({ rings }) => rings[0]?.[0] ?? Infinity));
  const shown = frames.some(({ rings }) => rings[0]?.[1]);
  return frames.map((frame) => {
    const firstDropped = frame.rings.find(([radius], at) => !shown || (at > 0 && radius <= least));
    return { ...frame, count: firstDropped?.[2] ?? frame.count };
  });
}

/**
 * Returns a Map from role to `{ axes, rows }`: an array of values for each axis, and the row of each
 * value. In parallel coordinates a row becomes a line, and NaN ends it.
 */
export function byRole(frame, space, { width, roles }) {
  const sets = new Map();
  for (let row = 0; row < frame.count; row++) {
    const role = frame.rows[(row + 1) * width - 1];
    if (role === roles.failed) continue;
    if (!sets.has(role)) sets.set(role, emptySet(space));
    addRow(sets.get(role), frame, row, space, width);
  }
  return sets;
}

export function oneRow(frame, row, space, { width }) {
  const set = emptySet(space);
  if (row < frame.count) addRow(set, frame, row, space, width);
  return set;
}

function emptySet(space) {
  return { axes: space.kind === "3d" ? [[], [], []] : [[], []], rows: [] };
}

function addRow({ axes, rows }, frame, row, space, width) {
  const value = (column) => frame.rows[row * width + column];
  if (space.kind !== "parallel") {
    space.columns.forEach((column, axis) => axes[axis].push(value(column)));
    rows.push(row);
    return;
  }
  for (const column of [...space.columns, NaN]) {
    axes[0].push(column);
    axes[1].push((value(column) - space.origin[column]) / space.unit[column]);
    rows.push(row);
  }
}

/** The axes whose range the player sets: in parallel coordinates, only the vertical one. */
function ranged(set, space) {
  return space.kind === "parallel" ? set.axes.slice(1) : set.axes;
}

/** For each axis, the least and greatest finite value; null if there is none. */
export function extent(sets, space) {
  const found = [];
  for (const set of sets) {
    ranged(set, space).forEach((values, axis) => {
      const range = found[axis] ??= [Infinity, -Infinity];
      for (const value of values) {
        if (!Number.isFinite(value)) continue;
        if (value < range[0]) range[0] = value;
        if (value > range[1]) range[1] = value;
      }
    });
  }
  return found.length && found.every(([low, high]) => low <= high) ? found : null;
}

/** How many solutions have a value beyond `ranges`. */
export function countOutside(set, space, ranges) {
  const outside = new Set();
  ranged(set, space).forEach((values, axis) => {
    const [low, high] = ranges[axis];
    values.forEach((value, at) => (value < low || value > high) && outside.add(set.rows[at]));
  });
  return outside.size;
}
