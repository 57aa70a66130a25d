// An animated figure, with a frame for each value of an input. It has a slider and a Play button.

import { element } from "./dom.js";
import { Plot } from "./plot.js";
import { loadPlotly } from "./plotly.js";

const FRAME_MS = 110;

export class Animation {
  /** @type {{value: string, spec: Spec}[]} */
  #frames = [];
  #label = "";
  #caption = "";
  #timer = 0;

  /** @param {Mount} mount */
  constructor({ parentElement }) {
    this.plot = new Plot("animation");
    this.button = element("button", { className: "primary" }, "Play");
    this.slider = element("input", { type: "range" });
    this.readout = element("span", { ariaHidden: "true" });
    this.button.onclick = () => (this.#timer ? this.#pause() : this.#play());
    this.slider.oninput = () => {
      this.#pause();
      this.#show(this.slider.valueAsNumber);
    };
    const parts = [this.button, this.slider, this.readout];
    const player = element("div", { className: "newsboy-player newsboy-controls" }, ...parts);
    parentElement.append(this.plot.root, player);
  }

  /**
   * @param {object} data
   * @param {{value: string, spec: Spec}[]} data.frames
   * @param {string} data.label
   * @param {string} data.caption The other inputs.
   * @param {number} data.start The index of the frame to show first.
   * @param {string[]} data.plotly Where Plotly.js can be fetched.
   */
  update({ frames, label, caption, start, plotly }) {
    loadPlotly(plotly);
    // A rerun that sends the same animation again must not move the slider.
    const isSameAnimation = JSON.stringify(frames[start]) === JSON.stringify(this.#frames[start]);
    const index = isSameAnimation ? this.slider.valueAsNumber : start;
    this.#frames = frames;
    this.#label = label;
    this.#caption = caption;
    this.slider.max = String(frames.length - 1);
    this.slider.ariaLabel = `${label} in the animation`;
    this.#show(Math.min(index, frames.length - 1));
  }

  remove() {
    this.#pause();
    this.plot.remove();
  }

  #play() {
    const isAtLastFrame = () => this.slider.valueAsNumber === this.#frames.length - 1;
    if (isAtLastFrame()) this.#show(0);
    this.button.textContent = "Pause";
    this.#timer = setInterval(
      () => (isAtLastFrame() ? this.#pause() : this.#show(this.slider.valueAsNumber + 1)),
      FRAME_MS,
    );
  }

  #pause() {
    clearInterval(this.#timer);
    this.#timer = 0;
    this.button.textContent = "Play";
  }

  /** @param {number} index */
  #show(index) {
    const { value, spec } = this.#frames[index];
    this.slider.valueAsNumber = index;
    this.slider.ariaValueText = value;
    this.slider.style.setProperty("--filled", String(index / (this.#frames.length - 1 || 1)));
    this.readout.textContent = `${this.#label} = ${value}`;
    this.plot.show(spec, `${this.#label} = ${value}. ${this.#caption}`);
  }
}
