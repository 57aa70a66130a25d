// One Plotly figure, which is redrawn in place when its data, its width or the theme changes.

import { element, patch } from "./dom.js";
import { takeTurn } from "./plotly.js";
import { saveButtons } from "./saving.js";
import { zoomed } from "./sizing.js";

/** Labels are laid out for this width, unless the styles say less. A narrower figure is shrunk. */
const LEAST_WIDTH_PX = 318;
const FAILURE_TEXT =
  "This figure could not be loaded. Check your connection, or sign in to the Wi-Fi. " +
  "Newsboy keeps trying.";

/** The plots on the page, by their names. @type {Map<string, Plot>} */
export const shownPlots = new Map();

/** The names of those that can be seen now. */
export function plotsInView() {
  return [...shownPlots].filter(([, plot]) => plot.isInView).map(([name]) => name);
}

export class Plot {
  /** @type {Spec | undefined} */
  spec;
  #json = "";
  isInView = false;
  /** The HTML that stands in for the figure during a drag. */
  #sketch = "";
  /** The width, theme and spec of the last drawing, so that it is not repeated. */
  #drawnSignature = "";
  #width = 0;
  #height = 0;
  #caption = "";
  /** The factor by which its text and margins were last drawn larger or smaller. */
  zoom = 1;
  /** @type {object[] | undefined} */
  #buttons;
  /** @type {Promise<unknown> | undefined} */
  #plotlyReady;
  /** Settles once Plotly has ended all its drawings. @type {Promise<unknown> | undefined} */
  #drawing;
  /** @type {((order: number) => void) | undefined} */
  onPoint;

  /** @param {string} name */
  constructor(name) {
    this.name = name;
    this.canvas = element("div");
    // The styles show this only while Plotly.js cannot be fetched.
    const failure = element("p", { className: "failure" }, FAILURE_TEXT);
    this.overlay = element("div", { className: "sketch" });
    const parts = [this.canvas, this.overlay, failure];
    this.root = element("div", { className: "newsboy-plot", role: "figure" }, ...parts);
    this.root.dataset.figure = name;
    this.resizeObserver = new ResizeObserver(([{ contentRect }]) => {
      this.#width = contentRect.width;
      this.#height = contentRect.height;
      this.#draw();
    });
    this.resizeObserver.observe(this.root);
    this.viewObserver = new IntersectionObserver((changes) => {
      this.isInView = changes[changes.length - 1].isIntersecting;
    });
    this.viewObserver.observe(this.root);
  }

  /** @param {Spec} spec @param {string} caption For when it is saved. */
  show(spec, caption) {
    shownPlots.set(this.name, this);
    this.#caption = caption;
    this.spec = spec;
    this.#json = JSON.stringify(spec);
    this.root.ariaLabel = spec.layout.meta;
    this.root.style.setProperty("--own-height", `${spec.layout.height}px`);
    this.#draw();
  }

  /** @param {string} html Without any, the figure is Plotly's again. */
  sketch(html = "") {
    if (html === this.#sketch) return;
    this.#sketch = html;
    patch(this.overlay, html);
    this.root.classList.toggle("sketched", Boolean(html));
    if (!html) this.#draw();
  }

  remove() {
    this.resizeObserver.disconnect();
    this.viewObserver.disconnect();
    this.#width = 0;
    if (shownPlots.get(this.name) === this) shownPlots.delete(this.name);
    // Plotly fails if a plot is purged before its drawing has ended.
    this.#drawing?.then(() => Plotly.purge(this.canvas));
  }

  async #draw() {
    // A hidden figure has no width. It is drawn when it gets one.
    if (!this.spec || !this.#width) return;
    this.#plotlyReady ??= takeTurn();
    await this.#plotlyReady;
    const theme = themeOf(this.root);
    const size = { width: this.#width, height: this.#height };
    this.zoom = Math.min(size.width / theme.leastWidth, theme.zoom);
    this.overlay.style.setProperty("--scale", String(this.zoom));
    const signature = [size.width, size.height, this.zoom, theme.color, this.#json].join();
    if (!size.width || this.#sketch || signature === this.#drawnSignature) return;
    this.#drawnSignature = signature;

    const { data, layout } = zoomed(this.spec, this.zoom);
    const whole = { ...themed(layout, theme), ...size };
    // By the time that it is saved, another plot may have taken this one's place.
    this.#buttons ??= saveButtons(this.name, () => shownPlots.get(this.name)?.toSave());
    const config = { displayModeBar: "hover", modeBarButtons: [this.#buttons], displaylogo: false };
    const drawing = Plotly.react(this.canvas, data, whole, config);
    const earlier = this.#drawing ?? drawing.then((plot) => this.#listenTo(plot));
    this.#drawing = earlier.then(() => drawing);
  }

  /** @param {PlotElement} plot */
  #listenTo(plot) {
    plot.on("plotly_click", ({ points: [{ customdata }] }) => {
      if (customdata !== undefined) this.onPoint?.(customdata);
    });
  }

  toSave() {
    const { data, layout, saved } = /** @type {Spec} */ (JSON.parse(this.#json));
    const whole = themed({ ...layout, ...saved }, themeOf(this.root));
    return { data, layout: whole, caption: this.#caption };
  }
}

/** The styles may also ask for larger text, with `--zoom`. @param {HTMLElement} node */
function themeOf(node) {
  const style = getComputedStyle(node);
  const [color, background, family] = ["text-color", "background-color", "font"].map((name) =>
    style.getPropertyValue(`--st-${name}`).trim(),
  );
  const zoom = Number(style.getPropertyValue("--zoom")) || 1;
  const leastWidth = Number(style.getPropertyValue("--least-width")) || LEAST_WIDTH_PX;
  return { color, background, family, zoom, leastWidth };
}

/**
 * Adds the theme's colours and font to Plotly's layout. A template would be slower, because
 * Plotly searches it for every attribute.
 * @param {Spec["layout"]} layout
 * @param {ReturnType<typeof themeOf>} theme
 */
function themed(layout, { color, background, family }) {
  const lines = { gridcolor: "rgba(128,128,128,0.18)", zerolinecolor: "rgba(128,128,128,0.3)" };
  return {
    ...layout,
    font: { color, family, ...layout.font },
    paper_bgcolor: background,
    plot_bgcolor: background,
    xaxis: { showgrid: false, zeroline: false, ...layout.xaxis },
    yaxis: { ...lines, ...layout.yaxis },
    hoverlabel: { bgcolor: background, bordercolor: "#888", font: { color, family } },
    modebar: { bgcolor: background, color: "#888", activecolor: color },
  };
}
