// A figure with a frame for each value of an input, a slider over them and a Play button.

import { element } from "./dom.js";
import { Plot } from "./plot.js";
import { loadPlotly } from "./plotly.js";

const FRAME_MS = 110;

export class Animation {
  /** @type {{value: string, spec: Spec}[]} */
  #frames = [];
  #label = "";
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
   * @param {number} data.start
   * @param {string[]} data.plotly Where Plotly.js can be fetched.
   */
  update({ frames, label, start, plotly }) {
    loadPlotly(plotly);
    const same = JSON.stringify(frames[start]) === JSON.stringify(this.#frames[start]);
    const place = same ? this.slider.valueAsNumber : start;
    this.#frames = frames;
    this.#label = label;
    this.slider.max = String(frames.length - 1);
    this.slider.ariaLabel = `${label} in the animation`;
    this.#show(Math.min(place, frames.length - 1));
  }

  remove() {
    this.#pause();
    this.plot.remove();
  }

  #play() {
    const last = () => this.slider.valueAsNumber === this.#frames.length - 1;
    if (last()) this.#show(0);
    this.button.textContent = "Pause";
    this.#timer = setInterval(
      () => (last() ? this.#pause() : this.#show(this.slider.valueAsNumber + 1)),
      FRAME_MS,
    );
  }

  #pause() {
    clearInterval(this.#timer);
    this.#timer = 0;
    this.button.textContent = "Play";
  }

  /** @param {number} place */
  #show(place) {
    const { value, spec } = this.#frames[place];
    this.slider.valueAsNumber = place;
    this.slider.ariaValueText = value;
    this.slider.style.setProperty("--filled", String(place / (this.#frames.length - 1 || 1)));
    this.readout.textContent = `${this.#label} = ${value}`;
    this.plot.show(spec);
  }
}
