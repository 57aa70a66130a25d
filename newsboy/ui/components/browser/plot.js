// One Plotly figure, which is redrawn in place when its data, its width or the theme changes.

import { element } from "./dom.js";
import { takeTurn } from "./plotly.js";

/** Labels are laid out for this width. A narrower figure is drawn this wide, then scaled down. */
const LEAST_WIDTH_PX = 318;
/** A downloaded picture has the size of a presentation slide. */
const EXPORT_SIZE_PX = { width: 1920, height: 1080 };
const FAILURE_TEXT =
  "This figure could not be loaded. Check your connection, or sign in to the Wi-Fi. " +
  "Newsboy keeps trying.";

export class Plot {
  /** @type {Spec | undefined} */
  spec;
  #json = "";
  /** The width, theme and spec of the last drawing, so that it is not repeated. */
  #drawnSignature = "";
  #width = 0;
  #listening = false;
  /** @type {Promise<unknown> | undefined} */
  #plotlyReady;
  /** @type {((order: number) => void) | undefined} */
  onPoint;

  /** @param {string} name */
  constructor(name) {
    this.name = name;
    this.canvas = element("div");
    // The styles show this only while Plotly.js cannot be fetched.
    const failure = element("p", { className: "failure" }, FAILURE_TEXT);
    this.root = element("div", { className: "newsboy-plot", role: "figure" }, this.canvas, failure);
    this.root.dataset.figure = name;
    this.resizeObserver = new ResizeObserver(([{ contentRect }]) => {
      this.#width = contentRect.width;
      this.#draw();
    });
    this.resizeObserver.observe(this.root);
  }

  /** The factor by which a narrow figure is scaled down. It is 1 for a figure that fits. */
  get shrinkFactor() {
    return Math.min(this.#width / LEAST_WIDTH_PX, 1);
  }

  /** @param {Spec} spec */
  show(spec) {
    this.spec = spec;
    this.#json = JSON.stringify(spec);
    this.root.ariaLabel = spec.layout.meta;
    this.root.style.height = `${spec.layout.height}px`;
    this.#draw();
  }

  remove() {
    this.resizeObserver.disconnect();
    this.#width = 0;
    if (this.#drawnSignature) Plotly.purge(this.canvas);
  }

  async #draw() {
    // A hidden figure has no width. It is drawn when it gets one.
    if (!this.spec || !this.#width) return;
    this.#plotlyReady ??= takeTurn();
    await this.#plotlyReady;
    const { spec, shrinkFactor: scale } = this;
    const theme = themeOf(this.root);
    const signature = [this.#width, theme.color, this.#json].join();
    if (!this.#width || signature === this.#drawnSignature) return;
    this.#drawnSignature = signature;

    const { height } = spec.layout;
    const size = { width: this.#width / scale, height: height / scale };
    const exportSize = { width: (height * EXPORT_SIZE_PX.width) / EXPORT_SIZE_PX.height, height };
    this.canvas.style.transform = scale < 1 ? `scale(${scale})` : "";
    const config = {
      displayModeBar: "hover",
      modeBarButtons: [["toImage"]],
      displaylogo: false,
      toImageButtonOptions: {
        filename: `newsboy-${this.name}`,
        scale: EXPORT_SIZE_PX.height / height,
        ...exportSize,
      },
    };
    const layout = { ...themed(spec.layout, theme), ...size };
    const plot = await Plotly.react(this.canvas, spec.data, layout, config);
    if (this.#listening) return;
    this.#listening = true;
    plot.on("plotly_click", ({ points: [{ customdata }] }) => {
      if (customdata !== undefined) this.onPoint?.(customdata);
    });
  }
}

/** @param {HTMLElement} node */
function themeOf(node) {
  const style = getComputedStyle(node);
  const [color, background, family] = ["text-color", "background-color", "font"].map((name) =>
    style.getPropertyValue(`--st-${name}`).trim(),
  );
  return { color, background, family };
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
