// The time left in a round. It ticks by itself, so that a waiting phone costs the server nothing.

import { element } from "./dom.js";

const TICK_MS = 200;
const ENDING_SECONDS = 5;

export class Countdown {
  #endsAt = 0;

  /** @param {Mount} mount */
  constructor({ parentElement }) {
    this.root = element("p", { className: "newsboy-countdown", role: "timer" });
    parentElement.append(this.root);
    this.timer = setInterval(() => this.#show(), TICK_MS);
  }

  /**
   * A phone's own clock may be wrong, so it is told the time left and not the deadline.
   * @param {{seconds: number}} data
   */
  update({ seconds }) {
    this.#endsAt = Date.now() + 1000 * seconds;
    this.#show();
  }

  remove() {
    clearInterval(this.timer);
  }

  #show() {
    const seconds = Math.ceil((this.#endsAt - Date.now()) / 1000);
    const text = seconds > 0 ? `${seconds} s left` : "Time is up";
    if (this.root.textContent !== text) this.root.textContent = text;
    this.root.classList.toggle("is-ending", seconds <= ENDING_SECONDS);
  }
}
