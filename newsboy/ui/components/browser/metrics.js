// The headline numbers that go with a row of figures.

import { element } from "./dom.js";

/** @typedef {{name: string, meaning: string, text: string}} Metric */

export class Metrics {
  #list = element("dl", { className: "newsboy-metrics" });
  #names = "";

  /**
   * @param {Metric[]} metrics
   * @param {HTMLElement} figures The metrics are inserted before this element.
   */
  show(metrics, figures) {
    const names = metrics.map(({ name }) => name).join();
    if (names !== this.#names) {
      this.#names = names;
      this.#list.replaceChildren(...metrics.map(metricElement));
      figures.before(this.#list);
    }
    this.#list.querySelectorAll("dd").forEach((value, index) => {
      value.textContent = metrics[index].text;
    });
  }
}

/** @param {Metric} metric */
function metricElement({ name, meaning }) {
  const term = element("dt", { tabIndex: 0 }, name, element("span", {}, meaning));
  return element("div", {}, term, element("dd"));
}
