// A row of figures. On a narrow screen it shows one at a time, with buttons to switch between them.

import * as outbox from "../messaging/outbox.js";
import { element } from "./dom.js";
import { Plot } from "./plot.js";
import { loadPlotly } from "./plotly.js";
import { enableOrderDragging, setOwnOrder } from "./pointing.js";
import { Scorecards } from "./scorecards.js";

/** So many figures stand side by side. A presenter has a tab for them together. */
const IN_A_ROW = 3;

/**
 * @typedef {object} FiguresData
 * @property {{name: string, tab: string, spec: Spec, isByDemand: boolean}[]} figures
 * @property {string} caption
 * @property {boolean} isPresented
 * @property {Scorecard[]} cards
 * @property {Pointing | null} pointing
 * @property {string[]} plotly Where Plotly.js can be fetched.
 * @property {{acknowledged: string, pause: number}} [previews] Set if the figures follow a drag.
 */

export class Figures {
  /** @type {Plot[]} */
  #plots = [];
  #cards = new Scorecards();
  /** @type {Pointing} */
  #pointing = { at: "axis", step: 1, order_at_zero: 0 };
  /** @type {Spec[]} */
  #specs = [];
  #caption = "";
  /** The places of the figures that the chosen tab shows. @type {number[]} */
  #picked = [];
  /** The label of that tab. It is kept while the answer is hidden. */
  #pickedLabel = "";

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
  update(data) {
    const { figures, isPresented, cards, plotly, pointing, previews } = data;
    if (figures.length) loadPlotly(plotly);
    if (previews) outbox.connectFigures(this.route);
    if (pointing) this.#pointing = pointing;
    this.#specs = figures.map(({ spec }) => spec);
    this.#caption = data.caption;
    this.#cards.show(cards, this.root);
    const names = (/** @type {{name: string}[]} */ named) => named.map(({ name }) => name).join();
    if (names(figures) !== names(this.#plots)) this.#build(figures, pointing, isPresented);
    const draw = () => this.#draw();
    // Send the next preview before drawing, so that the server works on it in the meantime.
    if (previews && outbox.acknowledge(previews.acknowledged, previews.pause)) setTimeout(draw);
    else draw();
  }

  remove() {
    outbox.disconnectFigures(this.route);
    for (const plot of this.#plots) plot.remove();
  }

  /** Figures that are shown together start at the same height. */
  #draw() {
    const top = Math.max(...this.#picked.map((index) => this.#specs[index].layout.margin.t));
    // The styles add these to the least height of a plotting area.
    const margins = this.#specs.map(({ layout: { margin } }) => margin.t + margin.b);
    this.root.style.setProperty("--margins", `${Math.max(0, ...margins)}px`);
    this.#specs.forEach((spec, index) => {
      const margin = { ...spec.layout.margin, ...(this.#picked.includes(index) && { t: top }) };
      const shown = { ...spec, layout: { ...spec.layout, margin } };
      this.#plots[index].show(shown, this.#caption);
    });
  }

  /**
   * @param {FiguresData["figures"]} figures
   * @param {FiguresData["pointing"]} pointing
   * @param {boolean} isPresented
   */
  #build(figures, pointing, isPresented) {
    for (const plot of this.#plots) plot.remove();
    this.#picked = [];
    this.#plots = figures.map(({ name }) => new Plot(name));
    this.#plots.forEach((plot, index) => {
      const getScale = () => {
        const { step, order_at_zero } = this.#pointing;
        return { step, shift: figures[index].isByDemand ? order_at_zero : 0 };
      };
      if (pointing?.at === "axis") enableOrderDragging(plot, getScale);
      if (pointing?.at === "points") plot.onPoint = (order) => setOwnOrder(order, getScale().step);
    });
    this.row.replaceChildren(...this.#plots.map((plot) => plot.root));
    const tabs = figures.flatMap(({ tab }, index) => (tab ? [this.#tab(tab, [index])] : []));
    if (isPresented && tabs.length) tabs.push(this.#tab("All three", [0, 1, 2]));
    this.tabs.replaceChildren(...tabs);
    const before = tabs.find((tab) => tab.textContent === this.#pickedLabel);
    if (tabs.length) (before ?? tabs[IN_A_ROW - 1]).click();
    else this.#plots[0]?.root.classList.add("picked");
  }

  /** @param {string} label @param {number[]} picked The places of the figures that it shows. */
  #tab(label, picked) {
    const tab = element("button", { className: picked.length > 1 ? "all" : "" }, label);
    tab.onclick = () => {
      this.#plots.forEach((plot, index) => {
        plot.root.classList.toggle("picked", picked.includes(index));
      });
      for (const each of this.tabs.children)
        each.setAttribute("aria-pressed", String(each === tab));
      this.#picked = picked;
      this.#pickedLabel = label;
      this.#draw();
    };
    return tab;
  }
}
