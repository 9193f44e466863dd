// Charts in a grid that fills the window, with the zoom, camera, legend and theme that they share.

import { Chart } from "./chart.js";
import { fillLegend } from "./legend.js";
import { inked, readTheme } from "../theme.js";
import { onKeys } from "../../keys/keys.js";
import { viewActions } from "./keyboard_view.js";
import { same, Viewport } from "./viewport.js";

const MIN_HEIGHT = 200; // of a chart in pixels, below which the page scrolls instead

// Zooms and cameras, by player. They are kept here so that they survive a change of page.
const remembered = new Map();

export class Grid {
  charts = [];
  /** The legend groups that the user switched off. */
  hidden = new Set();
  /** Rises whenever everything must be drawn again. */
  revision = 0;
  #turning = null;
  #listed = null;
  #size = null;
  #stepped = -1;
  #observer = new ResizeObserver(() => this.#fit());

  /** `listener` hears `changed()`, `resized()`, `clicked(trace, row)` and, if it cares, `turned()`. */
  constructor(root, Plotly, name, listener, signal) {
    Object.assign(this, { root, Plotly, name, listener });
    this.container = root.querySelector(".panels");
    // The page's height changes when a notice above the player comes or goes.
    const page = root.closest("[data-testid=stMainBlockContainer]");
    if (page) this.#observer.observe(page);
    const focused = () => this.charts.find(({ element }) => element.contains(document.activeElement));
    onKeys({
      nextPoint: () => this.#clickNext(1),
      previousPoint: () => this.#clickNext(-1),
      ...viewActions(() => focused() ?? this.charts[0], this),
    }, signal);
    addEventListener("resize", () => this.#fit(), { signal });
    signal.addEventListener("abort", () => {
      this.#observer.disconnect();
      for (const chart of this.charts) chart.destroy();
    });
  }

  /**
   * A chart for each of `spaces`, by preference `across` in a row, with `around` pixels left for the
   * rest of the player. Zooms are forgotten when `subject` changes.
   */
  build(spaces, { across, around, subject }) {
    if (remembered.get(this.name)?.subject !== subject) {
      remembered.set(this.name, { subject, viewports: new Map() });
    }
    for (const chart of this.charts) {
      this.#observer.unobserve(chart.frame);
      chart.destroy();
    }
    this.charts = spaces.map((space) => {
      const chart = new Chart(this.Plotly, space, {
        zoomed: (ranges) => {
          this.viewport(space).zoom = ranges;
          this.listener.changed();
        },
        turned: (camera) => this.#turn(chart, camera),
        clicked: this.listener.clicked,
        released: () => {
          this.listener.changed();
          if (space.kind.scene) this.listener.turned?.();
        },
      });
      chart.element.tabIndex = 0; // so that the keys can zoom each chart
      this.#observer.observe(chart.frame);
      return chart;
    });
    this.container.replaceChildren(...this.charts.map((chart) => chart.element));
    Object.assign(this, { across, around });
    this.#fit();
  }

  viewport(space) {
    const { viewports } = remembered.get(this.name);
    if (!viewports.has(space.key)) viewports.set(space.key, new Viewport());
    return viewports.get(space.key);
  }

  /** The first 3D chart's camera, once it is turned: the eye's x, y and z, then those of what it looks at. */
  get camera() {
    const camera = this.#scene?.camera;
    const numbers = camera ? [camera.eye, camera.center].flatMap(({ x, y, z }) => [x, y, z]) : [];
    return numbers.map((number) => Number(number.toFixed(3)));
  }

  set camera(numbers) {
    if (!numbers.length || !this.#scene) return;
    const [eye, center] = [numbers, numbers.slice(3)].map(([x, y, z]) => ({ x, y, z }));
    this.#scene.camera = { eye, center };
    this.revision++;
  }

  get #scene() {
    const chart = this.charts.find(({ space }) => space.kind.scene);
    return chart && this.viewport(chart.space);
  }

  get zoomed() {
    return this.charts.some(({ space }) => this.viewport(space).zoom);
  }

  unzoom() {
    for (const { space } of this.charts) this.viewport(space).zoom = null;
  }

  /** Draws the charts with a zoom or a camera that was set from outside. */
  viewChanged() {
    this.revision++;
    this.listener.changed();
    if (this.#scene) this.listener.turned?.();
  }

  /** Clicks the next point, or with -1 the one before, for those who have no mouse. */
  #clickNext(direction) {
    const points = new Map(); // the same solution may be in two charts
    for (const trace of this.charts.flatMap(({ plot }) => plot.data ?? [])) {
      for (const row of rowsOf(trace)) points.set(`${trace.meta?.lane ?? 0} ${row}`, [trace, row]);
    }
    const keys = [...points.keys()].sort((a, b) => a.localeCompare(b, "en", { numeric: true }));
    if (!keys.length) return;
    this.#stepped = (Math.max(this.#stepped + direction, -1) + keys.length) % keys.length;
    this.listener.clicked(...points.get(keys[this.#stepped]));
  }

  /** Whether the theme has changed since the last call. */
  followTheme() {
    const theme = readTheme(this.root);
    if (same(theme, this.theme)) return false;
    this.theme = theme;
    this.revision++;
    return true;
  }

  /** Fills the legend from `traces()`, unless `contents` are as they were. */
  list(contents, traces) {
    if (same([contents, this.theme], this.#listed)) return;
    this.#listed = [contents, this.theme];
    const toggled = (group) => {
      this.hidden.delete(group) || this.hidden.add(group);
      this.revision++;
      this.listener.changed();
    };
    const listed = traces().map((trace) => inked(trace, this.theme));
    fillLegend(this.root.querySelector(".legend"), listed, this.hidden, toggled);
  }

  /** Fills the window below whatever stands above, in the grid whose charts come closest to square. */
  #fit() {
    const { root, container, charts: { length: total } } = this;
    if (!total || !root.isConnected) return; // leaving the page is a change of size too
    // In a narrow player the curves lie under the charts.
    const around = this.around + (container.closest(".stage") ?? container).offsetHeight -
      container.offsetHeight;
    const top = root.getBoundingClientRect().top +
      (root.closest("[data-testid=stMain]")?.scrollTop ?? scrollY);
    // On an upright tablet, the whole height would stretch the charts.
    const room = Math.round(Math.min(innerHeight - top - 8, around + 0.8 * root.clientWidth));
    const size = (columns) => Math.min(container.clientWidth / columns, (room - around) * columns / total);
    const columns = [this.across, total, total === 4 ? 2 : total].filter((each) => each <= 4)
      .reduce((best, each) => size(each) > size(best) ? each : best);
    root.style.setProperty("--columns", columns);
    root.style.setProperty("--room", `${Math.max(room, around + MIN_HEIGHT * total / columns)}px`);
    const sizes = this.charts.map(({ frame }) => [frame.clientWidth, frame.clientHeight]);
    if (!this.followTheme() && same(sizes, this.#size)) return;
    this.#size = sizes;
    this.revision++;
    this.listener.resized();
  }

  #turn(source, camera) {
    const viewport = this.viewport(source.space);
    if (same(camera, viewport.camera)) return;
    viewport.camera = structuredClone(camera);
    this.#turning ??= requestAnimationFrame(() => {
      this.#turning = null;
      for (const chart of this.charts) {
        if (chart.space.key === source.space.key && chart !== source) chart.turnTo(viewport.camera);
      }
    });
  }
}

function rowsOf({ customdata = [], hoverinfo }) {
  return hoverinfo === "skip" ? [] : Array.from(customdata).filter(Number.isInteger);
}
