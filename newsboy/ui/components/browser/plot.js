// One Plotly figure, which is redrawn in place and follows its width and the theme.

import { element } from "./dom.js";
import { takeTurn } from "./plotly.js";

/** Labels are laid out for this width. A narrower figure is drawn at it, and scaled down. */
const LEAST_WIDTH = 318;
const SLIDE = { width: 1920, height: 1080 };
const FAILURE =
  "This figure could not be loaded. Check your connection, or sign in to the Wi-Fi. " +
  "Newsboy keeps trying.";

export class Plot {
  /** @type {Spec | undefined} */
  spec;
  #json = "";
  #drawn = "";
  #width = 0;
  #listening = false;
  /** @type {Promise<unknown> | undefined} */
  #turn;
  /** @type {((order: number) => void) | undefined} */
  onPoint;

  /** @param {string} name */
  constructor(name) {
    this.name = name;
    this.canvas = element("div");
    // The styles show this only while Plotly.js cannot be fetched.
    const failure = element("p", { className: "failure" }, FAILURE);
    this.root = element("div", { className: "newsboy-plot", role: "figure" }, this.canvas, failure);
    this.root.dataset.figure = name;
    this.sizes = new ResizeObserver(([{ contentRect }]) => {
      this.#width = contentRect.width;
      this.#draw();
    });
    this.sizes.observe(this.root);
  }

  /** How much smaller than its layout the figure appears. */
  get scale() {
    return Math.min(this.#width / LEAST_WIDTH, 1);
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
    this.sizes.disconnect();
    this.#width = 0;
    if (this.#drawn) Plotly.purge(this.canvas);
  }

  async #draw() {
    if (!this.spec || !this.#width) return; // Hidden; it is drawn when it gets a width.
    this.#turn ??= takeTurn();
    await this.#turn;
    const { spec, scale } = this;
    const theme = themeOf(this.root);
    const wanted = [this.#width, theme.color, this.#json].join();
    if (!this.#width || wanted === this.#drawn) return;
    this.#drawn = wanted;

    const { height } = spec.layout;
    const size = { width: this.#width / scale, height: height / scale };
    const picture = { width: (height * SLIDE.width) / SLIDE.height, height };
    this.canvas.style.transform = scale < 1 ? `scale(${scale})` : "";
    const config = {
      displayModeBar: "hover",
      modeBarButtons: [["toImage"]],
      displaylogo: false,
      toImageButtonOptions: {
        filename: `newsboy-${this.name}`,
        scale: SLIDE.height / height,
        ...picture,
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

/** @param {HTMLElement} inside */
function themeOf(inside) {
  const style = getComputedStyle(inside);
  const [color, background, family] = ["text-color", "background-color", "font"].map((name) =>
    style.getPropertyValue(`--st-${name}`).trim(),
  );
  return { color, background, family };
}

/**
 * Written into the layout, since a Plotly template is looked through for every attribute.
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
