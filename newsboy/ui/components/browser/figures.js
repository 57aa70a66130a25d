// A row of figures. On a narrow screen it shows one at a time, with buttons to switch between them.

import * as outbox from "../messaging/outbox.js";
import { element } from "./dom.js";
import { Metrics } from "./metrics.js";
import { Plot } from "./plot.js";
import { loadPlotly } from "./plotly.js";
import { enableOrderDragging, setOwnOrder } from "./pointing.js";

/**
 * @typedef {object} FiguresData
 * @property {{name: string, tab: string, spec: Spec}[]} figures
 * @property {import("./metrics.js").Metric[]} metrics
 * @property {"axis" | "points" | null} pointing How a click sets your own order.
 * @property {string[]} plotly Where Plotly.js can be fetched.
 * @property {number} step Your own order is rounded to a multiple of this.
 * @property {{acknowledged: string, pause: number}} [previews] Set if the figures follow a drag.
 */

export class Figures {
  /** @type {Plot[]} */
  #plots = [];
  #metrics = new Metrics();
  #step = 1;

  /** @param {Mount} mount */
  constructor({ parentElement, setTriggerValue }) {
    this.route = (/** @type {object} */ message) => setTriggerValue("message", message);
    this.tabs = element("div", { className: "tabs", role: "group", ariaLabel: "Figure to show" });
    this.row = element("div", { className: "row" });
    this.root = element(
      "div",
      { className: "newsboy-figures newsboy-controls" },
      this.tabs,
      this.row,
    );
    parentElement.append(this.root);
  }

  /** @param {FiguresData} data */
  update({ figures, metrics, plotly, pointing, step, previews }) {
    if (figures.length) loadPlotly(plotly);
    if (previews) outbox.connectPreviews(this.route);
    this.#step = step;
    this.#metrics.show(metrics, this.root);
    const names = (/** @type {{name: string}[]} */ named) => named.map(({ name }) => name).join();
    if (names(figures) !== names(this.#plots)) this.#build(figures, pointing);
    const draw = () => {
      for (const [index, { spec }] of figures.entries()) this.#plots[index].show(spec);
    };
    // Send the next preview before drawing, so that the server works on it in the meantime.
    if (previews && outbox.acknowledge(previews.acknowledged, previews.pause)) setTimeout(draw);
    else draw();
  }

  remove() {
    outbox.disconnectPreviews(this.route);
    for (const plot of this.#plots) plot.remove();
  }

  /** @param {FiguresData["figures"]} figures @param {FiguresData["pointing"]} pointing */
  #build(figures, pointing) {
    for (const plot of this.#plots) plot.remove();
    this.#plots = [];
    this.row.replaceChildren();
    this.tabs.replaceChildren();
    figures.forEach(({ name, tab }, index) => {
      const plot = new Plot(name);
      if (pointing === "axis") enableOrderDragging(plot, () => this.#step);
      if (pointing === "points") plot.onPoint = (order) => setOwnOrder(order, this.#step);
      this.#plots.push(plot);
      this.row.append(plot.root);
      if (tab) this.tabs.append(element("button", { onclick: () => this.#pick(index) }, tab));
    });
    this.#pick(figures.length - 1);
  }

  /** @param {number} pickedIndex */
  #pick(pickedIndex) {
    this.#plots.forEach((plot, index) => {
      plot.root.classList.toggle("picked", index === pickedIndex);
      this.tabs.children[index]?.setAttribute("aria-pressed", String(index === pickedIndex));
    });
  }
}
