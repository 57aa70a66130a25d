// A row of figures. On a narrow screen it shows one at a time, with buttons to switch between them.

import * as outbox from "../messaging/outbox.js";
import { ownOrderBox } from "./box.js";
import { element, patch } from "./dom.js";
import * as frames from "./frames.js";
import { Plot } from "./plot.js";
import { loadPlotly } from "./plotly.js";
import { enableOrderDragging } from "./pointing.js";

/** The places of two tabs in a presentation. It opens on the first, or else on both figures. */
const [COMPROMISE, ALL_THREE] = [2, 4];

/**
 * @typedef {object} FiguresData
 * @property {{name: string, tab: string, spec: Spec, isByDemand: boolean}[]} figures
 * @property {string} caption
 * @property {boolean} isPresented
 * @property {boolean} opensOnAllThree
 * @property {Pointing | null} pointing
 * @property {string[]} plotly Where Plotly.js can be fetched.
 * @property {{acknowledged: string, html: string, stamps: Record<string, string>}} [top] Set for
 *   the figures at the top of a page, which follow its edits.
 */

export class Figures {
  /** @type {Plot[]} */
  #plots = [];
  #orderAtZero = 0;
  #isPresented = false;
  /** The words and numbers around the figures. */
  #text = element("div", { className: "newsboy-top" });
  /** The label of the chosen tab. It is kept while the answer is hidden. */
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
  update({ figures, caption, isPresented, opensOnAllThree, plotly, pointing, top }) {
    if (figures.length) loadPlotly(plotly);
    this.#orderAtZero = pointing?.order_at_zero ?? 0;
    const names = (/** @type {{name: string}[]} */ named) => named.map(({ name }) => name).join();
    const areNew = names(figures) !== names(this.#plots);
    if (areNew || isPresented !== this.#isPresented) {
      if (!areNew) this.#pickedLabel = "";
      this.#isPresented = isPresented;
      if (opensOnAllThree) this.#pickedLabel = "All three";
      this.#build(figures, pointing, isPresented);
    }
    if (top) this.#follow(top);
    // The styles add these to the least height of a plotting area.
    const margins = figures.map(({ spec: { layout } }) => layout.margin.t + layout.margin.b);
    this.root.style.setProperty("--margins", `${margins[0] ?? 0}px`);
    this.#plots.forEach((plot, index) => {
      plot.show(figures[index].spec, caption);
      if (!frames.isMoving()) plot.sketch();
    });
  }

  remove() {
    outbox.disconnectFigures(this.route);
    for (const plot of this.#plots) plot.remove();
  }

  /** @param {NonNullable<FiguresData["top"]>} top */
  #follow({ acknowledged, html, stamps }) {
    if (!this.#text.parentElement) this.root.before(this.#text);
    outbox.connectFigures(this.route);
    outbox.acknowledge(acknowledged);
    frames.settle({ showHtml: this.#showHtml, stamps });
    if (!frames.isMoving()) this.#showHtml(html);
  }

  /** @param {string} html Python has escaped any text in it. */
  #showHtml = (html) => patch(this.#text, html);

  /**
   * @param {FiguresData["figures"]} figures
   * @param {FiguresData["pointing"]} pointing
   * @param {boolean} isPresented
   */
  #build(figures, pointing, isPresented) {
    for (const plot of this.#plots) plot.remove();
    this.#plots = figures.map(({ name }) => new Plot(name));
    this.#plots.forEach((plot, index) => {
      const getShift = () => (figures[index].isByDemand ? this.#orderAtZero : 0);
      if (pointing?.at === "axis") enableOrderDragging(plot, getShift);
      if (pointing?.at === "points") plot.onPoint = (order) => ownOrderBox?.point(order, false);
    });
    this.row.replaceChildren(...this.#plots.map((plot) => plot.root));
    const tabs = figures.flatMap(({ tab }, index) => (tab ? [this.#tab(tab, [index])] : []));
    const together = tabs.length === 2 ? "Both" : "All three";
    if (isPresented && tabs.length) tabs.splice(ALL_THREE, 0, this.#tab(together, [0, 1, 2]));
    this.tabs.replaceChildren(...tabs);
    const before = tabs.find((tab) => tab.textContent === this.#pickedLabel);
    if (tabs.length) (before ?? tabs[isPresented ? COMPROMISE : 0]).click();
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
      this.#pickedLabel = label;
    };
    return tab;
  }
}
