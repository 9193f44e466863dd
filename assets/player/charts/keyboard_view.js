// Zooming, panning and rotating a chart by keyboard.

const ZOOM = 1.5; // how much closer one press brings the points
const PAN = 0.15; // of an axis
const TURN = Math.PI / 18;

/** The keys' actions. They work on `chosen()`, a chart, and tell `grid` as a drag would. */
export function viewActions(chosen, grid) {
  const change = (scale, right, up) => () => {
    const chart = chosen();
    if (!chart?.plot.layout) return false;
    const viewport = grid.viewport(chart.space);
    const { scene } = chart.plot.layout;
    if (scene) viewport.camera = turned(viewport.camera ?? scene.camera, scale, right, up);
    else {
      const shifts = { x: right, y: up };
      viewport.zoom = [...chart.space.kind.axes].map((letter, at) =>
        moved(chart.plot.layout[`${letter}axis`], viewport.zoom?.[at], scale, shifts[letter])
      );
    }
    grid.viewChanged();
  };
  return {
    zoomIn: change(1 / ZOOM, 0, 0),
    zoomOut: change(ZOOM, 0, 0),
    panLeft: change(1, -1, 0),
    panRight: change(1, 1, 0),
    panUp: change(1, 0, 1),
    panDown: change(1, 0, -1),
    resetView() {
      for (const { space } of grid.charts) Object.assign(grid.viewport(space), { zoom: null, camera: null });
      grid.viewChanged();
    },
  };
}

/** `zoom` is newer than the axis, if the last key has not been drawn yet. */
function moved({ range, type }, zoom, scale, shift) {
  const [low, high] = zoom?.map(type === "log" ? Math.log10 : Number) ?? range;
  const middle = (low + high) / 2 + shift * PAN * (high - low);
  return [-1, 1].map((side) => middle + side * scale * (high - low) / 2)
    .map((end) => type === "log" ? 10 ** end : end);
}

function turned({ eye, center = { x: 0, y: 0, z: 0 } }, scale, right, up) {
  const [x, y, z] = [..."xyz"].map((axis) => eye[axis] - center[axis]);
  const distance = Math.sqrt(scale) * Math.hypot(x, y, z);
  const around = Math.atan2(y, x) + right * TURN;
  const above = Math.max(-1.5, Math.min(Math.atan2(z, Math.hypot(x, y)) + up * TURN, 1.5)); // short of the poles
  return {
    center,
    eye: {
      x: center.x + distance * Math.cos(above) * Math.cos(around),
      y: center.y + distance * Math.cos(above) * Math.sin(around),
      z: center.z + distance * Math.sin(above),
    },
  };
}
