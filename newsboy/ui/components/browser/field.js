// One number: a box, with a slider under it or a button beside it.

import { element } from "./dom.js";
import * as outbox from "./outbox.js";

/** Keys and screen readers have no release, so a pause stands for it. */
const PAUSE_MS = 400;
const DOUBLE_TAP_MS = 1000;

let made = 0;

/** Has a box follow a value that is being set elsewhere. @param {string} key @param {number} value */
export function showIn(key, value) {
  const box = document.querySelector(`.newsboy-field [data-key="${key}"]`);
  if (box instanceof HTMLInputElement) box.value = String(value);
}

export class FieldView {
  /** Whether the box holds typing, or the slider a drag, that the server must not overwrite. */
  #typing = false;
  #sliding = false;
  #pointerDown = false;
  #pause = 0;
  #submittedAt = -Infinity;

  /** @param {Field} field @param {boolean} live */
  constructor(field, live) {
    const id = `newsboy-field-${++made}`;
    this.field = field;
    this.live = live;
    this.label = element("label", { htmlFor: id });
    this.box = element("input", { id, role: "spinbutton", autocomplete: "off", maxLength: 60 });
    this.slider = element("input", { type: "range" });
    this.button = element("button", { className: "primary" });
    this.help = element("p", { id: `${id}-help`, hidden: true });
    this.ask = element("button", { className: "ask", ariaExpanded: "false" }, "?");
    this.note = element("p", { id: `${id}-note`, className: "note", role: "status" });
    this.ends = element("p", { className: "ends" });
    const name = element("span", { className: "name" }, this.label, this.ask);
    const parts = [name, this.box, this.button, this.slider, this.ends, this.help, this.note];
    this.root = element("div", { className: "newsboy-field" }, ...parts);
    this.box.dataset.key = field.key;
    this.box.setAttribute("aria-describedby", `${this.note.id} ${this.help.id}`);
    this.slider.setAttribute("aria-describedby", this.help.id);
    this.#listen();
  }

  /** @param {Field} field @param {boolean} live */
  update(field, live) {
    Object.assign(this, { field, live });
    const { box, slider } = this;
    this.label.textContent = slider.ariaLabel = field.label;
    this.help.textContent = this.ask.title = field.help;
    this.ask.ariaLabel = `About ${field.label}`;
    this.ask.hidden = !field.help;
    this.button.textContent = field.button;
    this.button.hidden = !field.button;
    this.ends.replaceChildren(...field.ends.map((end) => element("span", {}, end)));
    slider.hidden = !field.slider;
    this.root.classList.toggle("with-slider", !slider.hidden);
    box.ariaLabel = field.slider ? `${field.label}: exact value` : null;
    // A phone's number pad has no minus sign.
    box.inputMode = field.signed ? "text" : "decimal";
    this.#enable(!field.disabled);
    if (this.#sliding || outbox.isPending(field.key)) return;

    box.placeholder = field.placeholder;
    if (field.slider) [slider.min, slider.max, slider.step] = field.slider.map(String);
    this.#showValue(field.value);
    // Setting the same text again would move the caret.
    if (!this.#typing && box.value !== field.text) box.value = field.text;
    this.#say(field.note, field.choices);
  }

  /** At a keyboard, the box of a game takes the focus back for the next round. @param {boolean} on */
  #enable(on) {
    const reopens = on && this.box.disabled && Boolean(this.field.button);
    this.box.disabled = this.button.disabled = !on;
    if (reopens && matchMedia("(pointer: fine)").matches) this.box.focus();
  }

  #listen() {
    const { box, slider } = this;
    box.oninput = () => {
      this.#typing = true;
    };
    box.onblur = () => this.field.button || this.#enter();
    box.onkeydown = (event) => {
      if (event.key === "Enter") this.field.button ? this.#submit() : this.#enter();
      if (event.key === "ArrowUp" || event.key === "ArrowDown") {
        event.preventDefault();
        this.#nudge(event.key === "ArrowUp" ? 1 : -1);
      }
    };
    this.button.onclick = () => this.#submit();
    this.ask.onclick = () => {
      this.help.hidden = !this.help.hidden;
      this.ask.ariaExpanded = String(!this.help.hidden);
    };
    slider.onpointerdown = () => {
      this.#pointerDown = true;
    };
    slider.oninput = () => this.#slide();
    slider.onchange = () => this.#pointerDown && this.#release();
    // A drag that ends where it began fires no change.
    slider.onpointerup = slider.onpointercancel = slider.onblur = () => this.#release();
  }

  #enter() {
    if (this.#typing) outbox.send({ key: this.field.key, value: this.box.value });
    this.#typing = false;
  }

  #submit() {
    const text = this.box.value.trim();
    if (text) this.#choose(text);
    else if (performance.now() - this.#submittedAt > DOUBLE_TAP_MS) this.#say("Type a quantity.");
  }

  /** @param {number | string} value */
  #choose(value) {
    const adds = Boolean(this.field.button);
    outbox.send({ key: this.field.key, value, adds, tag: this.field.tag });
    // Emptied at once, so that the second half of a double tap has nothing to send.
    this.box.value = adds ? "" : String(value);
    if (adds) this.box.placeholder = `Sending ${value}…`;
    this.#typing = false;
    this.#submittedAt = performance.now();
    this.#say("");
  }

  /** @param {1 | -1} direction */
  #nudge(direction) {
    const next = Number(this.box.value) + direction * this.field.step;
    if (Number.isNaN(next) || (next < 0 && !this.field.signed)) return;
    this.box.value = String(Number(next.toPrecision(12)));
    this.#typing = Boolean(this.field.button);
    if (!this.#typing) outbox.send({ key: this.field.key, value: Number(this.box.value) });
  }

  #slide() {
    const value = this.slider.valueAsNumber;
    this.#sliding = true;
    this.#typing = false;
    this.box.value = String(value);
    this.#showValue(value);
    if (this.live) outbox.send({ key: this.field.key, value, slid: true, live: true });
    clearTimeout(this.#pause);
    if (!this.#pointerDown) this.#pause = setTimeout(() => this.#release(), PAUSE_MS);
  }

  #release() {
    clearTimeout(this.#pause);
    const edit = { key: this.field.key, value: this.slider.valueAsNumber, slid: true };
    if (this.#sliding) outbox.send(edit);
    this.#sliding = this.#pointerDown = false;
  }

  /** @param {number | null} value */
  #showValue(value) {
    this.box.ariaValueNow = this.slider.ariaValueText = value === null ? null : String(value);
    if (value === null || !this.field.slider) return;
    const [low, high] = this.field.slider;
    this.slider.valueAsNumber = value;
    this.slider.style.setProperty("--filled", String((value - low) / (high - low)));
  }

  /** @param {string} note @param {string[]} choices */
  #say(note, choices = []) {
    if (this.note.textContent === note + choices.join("")) return;
    const answer = (/** @type {string} */ choice) => () => {
      this.#choose(Number(choice));
      this.box.focus();
    };
    const buttons = choices.map((choice) => element("button", { onclick: answer(choice) }, choice));
    this.note.replaceChildren(...(note ? [note, ...buttons] : []));
    this.box.ariaInvalid = String(Boolean(note));
  }
}
