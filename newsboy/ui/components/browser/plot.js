// One Plotly figure, which is redrawn in place and follows its width and the theme.

import { element } from "./dom.js";

/** Labels are laid out for this width. A narrower figure is drawn at it, and scaled down. */
const LEAST_WIDTH = 318;
const SLIDE = { width: 1920, height: 1080 };

/** @type {Promise<unknown> | undefined} */
let loading;

/** @param {string} address It holds Plotly's version, so a cached copy is always good. */
export function loadPlotly(address) {
  loading ??= fetchScript(address);
}

/** @param {string} address @returns {Promise<unknown>} */
async function fetchScript(address) {
  // Streamlit sends no lifetime with the file, so a script tag would fetch it on every visit.
  for (let cache = /** @type {RequestCache} */ ("force-cache"); ; cache = "reload") {
    const code = await fetch(address, { cache })
      .then((response) => (response.ok ? response.blob() : null))
      .catch(() => null);
    if (code) {
      const src = URL.createObjectURL(code);
      return new Promise((onload) => document.head.append(element("script", { src, onload })));
    }
    await new Promise((wake) => setTimeout(wake, 2000));
  }
}

export class Plot {
  /** @type {Spec | undefined} */
  spec;
  #json = "";
  #drawn = "";
  #width = 0;
  #listening = false;
  /** @type {((order: number) => void) | undefined} */
  onPoint;

  /** @param {string} name */
  constructor(name) {
    this.name = name;
    this.canvas = element("div");
    this.root = element("div", { className: "newsboy-plot", role: "figure" }, this.canvas);
    this.root.dataset.figure = name;
    this.sizes = new ResizeObserver(([{ contentRect }]) => {
      this.#width = contentRect.width;
      this.#draw();
    });
    this.sizes.observe(this.root);
  }

  /** How much smaller than its layout the figure appears. */
  get scale() {
    return this.spec?.layout.title.text ? Math.min(this.#width / LEAST_WIDTH, 1) : 1;
  }

  /** @param {string} json */
  show(json) {
    if (json !== this.#json) {
      const spec = /** @type {Spec} */ (JSON.parse(json));
      this.#json = json;
      this.spec = spec;
      this.root.ariaLabel = spec.layout.meta;
      this.root.style.height = `${spec.layout.height}px`;
    }
    return this.#draw();
  }

  remove() {
    this.sizes.disconnect();
    this.#width = 0;
    if (this.#drawn) Plotly.purge(this.canvas);
  }

  async #draw() {
    await loading;
    const { spec, scale } = this;
    if (!spec || !this.#width) return; // Hidden; it is drawn when it gets a width.
    const template = themeOf(this.root);
    const wanted = [this.#width, template.layout.font.color, this.#json].join();
    if (wanted === this.#drawn) return;
    this.#drawn = wanted;

    const { height, title } = spec.layout;
    const size = { width: this.#width / scale, height: height / scale };
    const picture = { width: (height * SLIDE.width) / SLIDE.height, height };
    this.canvas.style.transform = scale < 1 ? `scale(${scale})` : "";
    const config = {
      displayModeBar: title.text ? "hover" : false,
      modeBarButtons: [["toImage"]],
      displaylogo: false,
      toImageButtonOptions: {
        filename: `newsboy-${this.name}`,
        scale: SLIDE.height / height,
        ...picture,
      },
    };
    const layout = { ...spec.layout, ...size, template };
    const plot = await Plotly.react(this.canvas, spec.data, layout, config);
    if (this.#listening) return;
    this.#listening = true;
    plot.on("plotly_click", ({ points: [{ customdata }] }) => {
      if (customdata !== undefined) this.onPoint?.(customdata);
    });
  }
}

/** A Plotly template in the colours of Streamlit's theme. @param {HTMLElement} inside */
function themeOf(inside) {
  const style = getComputedStyle(inside);
  const [color, background, family] = ["text-color", "background-color", "font"].map((name) =>
    style.getPropertyValue(`--st-${name}`).trim(),
  );
  const lines = { gridcolor: "rgba(128,128,128,0.18)", zerolinecolor: "rgba(128,128,128,0.3)" };
  return {
    layout: {
      font: { color, family },
      paper_bgcolor: background,
      plot_bgcolor: background,
      xaxis: { ...lines, showgrid: false, zeroline: false },
      yaxis: lines,
      hoverlabel: { bgcolor: background, bordercolor: "#888", font: { color, family } },
      modebar: { bgcolor: background, color: "#888", activecolor: color },
    },
  };
}
