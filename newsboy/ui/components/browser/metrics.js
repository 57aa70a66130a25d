// The headline numbers that go with a row of figures.

import { element } from "./dom.js";

/** @typedef {{name: string, meaning: string, text: string}} Metric */

export class Metrics {
  #list = element("dl", { className: "newsboy-metrics" });
  #names = "";

  /** @param {Metric[]} metrics @param {HTMLElement} figures What they stand before. */
  show(metrics, figures) {
    const names = metrics.map(({ name }) => name).join();
    if (names !== this.#names) {
      this.#names = names;
      this.#list.replaceChildren(...metrics.map(item));
      figures.before(this.#list);
    }
    this.#list.querySelectorAll("dd").forEach((value, place) => {
      value.textContent = metrics[place].text;
    });
  }
}

/** @param {Metric} metric */
function item({ name, meaning }) {
  const term = element("dt", { tabIndex: 0 }, name, element("span", {}, meaning));
  return element("div", {}, term, element("dd"));
}
