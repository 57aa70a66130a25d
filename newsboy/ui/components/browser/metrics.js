// The headline numbers that go with a row of figures.

import { element } from "./dom.js";

/** @typedef {{name: string, meaning: string, text: string}} Metric */

export class Metrics {
  root = element("dl", { className: "newsboy-metrics" });
  #names = "";

  /** @param {Metric[]} metrics */
  show(metrics) {
    const names = metrics.map(({ name }) => name).join();
    if (names !== this.#names) this.root.replaceChildren(...metrics.map(item));
    this.#names = names;
    this.root.querySelectorAll("dd").forEach((value, place) => {
      value.textContent = metrics[place].text;
    });
  }
}

/** @param {Metric} metric */
function item({ name, meaning }) {
  const term = element("dt", { tabIndex: 0 }, name, element("span", {}, meaning));
  return element("div", {}, term, element("dd"));
}
