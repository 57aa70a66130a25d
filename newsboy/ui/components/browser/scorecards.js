// The scorecards that go with a row of figures: an order's numbers, and its scores as bars.

import { element } from "./dom.js";

export class Scorecards {
  /** @type {HTMLElement[]} */
  #shown = [];

  /**
   * @param {Scorecard[]} cards
   * @param {HTMLElement} figures The cards are inserted before this element.
   */
  show(cards, figures) {
    for (const card of this.#shown) card.remove();
    this.#shown = cards.map(cardElement);
    figures.before(...this.#shown);
  }
}

/** @param {Scorecard} card */
function cardElement({ name, is_own, numbers, scores, alpha }) {
  const className = `newsboy-scorecard${is_own ? " own" : ""}`;
  const card = element("div", { className, role: "group", ariaLabel: name });
  card.append(...numbers.map(numberElement));
  if (alpha) card.append(barsElement(scores), numberElement(alpha));
  return card;
}

/** @param {Scorecard["numbers"][number]} metric */
function numberElement([name, meaning, text]) {
  const term = element("dt", { tabIndex: 0 }, name, element("span", {}, meaning));
  return element("dl", {}, term, element("dd", {}, text));
}

/** A line across the bars marks the shortest, which is α. @param {Scorecard["scores"]} scores */
function barsElement(scores) {
  const words = scores.map(([name, , score]) => `${name} scores ${score.toFixed(4)}`).join(". ");
  const bars = element("div", { className: "bars", role: "img", ariaLabel: words, title: words });
  bars.style.setProperty("--alpha", String(Math.min(...scores.map(([, , score]) => score))));
  for (const [name, colour, score] of scores) {
    const bar = element("i");
    bar.style.cssText = `--colour: ${colour}; --score: ${score}`;
    bars.append(element("span", {}, name), bar);
  }
  return bars;
}
