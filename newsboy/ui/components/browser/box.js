// The input for one number: a text box, which may have a slider under it or a button beside it.

import * as outbox from "../messaging/outbox.js";
import { element } from "./dom.js";
import * as frames from "./frames.js";
import { keep, recall } from "./storage.js";

/** A keyboard or screen reader cannot release a slider, so a pause this long ends its drag. */
const DRAG_END_MS = 400;
const DOUBLE_TAP_MS = 1000;

let boxCount = 0;

/** The box of the visitor's own order, which pointing at a figure works too. */
export let ownOrderBox = /** @type {BoxView | null} */ (null);

export class BoxView {
  /** The box holds text that has not been sent yet, so the server must not overwrite it. */
  #typing = false;
  /** The slider is being dragged, so the server must not move it. */
  #sliding = false;
  #pointerDown = false;
  #dragEndTimer = 0;
  #submittedAt = -Infinity;
  /** The value that was last set by sliding or by a key, or that the server has sent. */
  #value = 0;
  /** @type {import("./frames.js").Slider} */
  #thumb = () => ({
    key: this.data.key,
    value: this.#value,
    track: this.data.slider ?? [0, 0, 1],
    isSliding: this.#sliding,
    isDragged: this.#pointerDown,
  });

  /** @param {NumberBox} data */
  constructor(data) {
    const id = `newsboy-field-${++boxCount}`;
    this.data = data;
    this.label = element("label", { htmlFor: id });
    const kind = data.is_list ? { maxLength: 600 } : { role: "spinbutton", maxLength: 60 };
    this.box = element("input", { id, className: "box", autocomplete: "off", ...kind });
    this.slider = element("input", { type: "range", className: "slider" });
    this.button = element("button", { className: "primary" });
    this.help = element("p", { id: `${id}-help`, hidden: true });
    this.helpButton = element("button", { className: "ask", ariaExpanded: "false" }, "?");
    this.note = element("p", { id: `${id}-note`, className: "note", role: "status" });
    this.ends = element("p", { className: "ends" });
    const name = element("span", { className: "name" }, this.label, this.helpButton);
    const parts = [name, this.box, this.button, this.slider, this.ends, this.help, this.note];
    this.root = element("div", { className: "newsboy-field" }, ...parts);
    this.box.dataset.key = data.key;
    this.box.setAttribute("aria-describedby", `${this.note.id} ${this.help.id}`);
    this.slider.setAttribute("aria-describedby", this.help.id);
    this.#listen();
  }

  /** @param {NumberBox} data */
  update(data) {
    if (data.key === "order") ownOrderBox = this;
    if (data.is_kept && data.context !== this.data.context) this.#typing = false;
    this.data = data;
    const { box, slider } = this;
    this.label.textContent = slider.ariaLabel = data.label;
    this.help.textContent = this.helpButton.title = data.help;
    this.helpButton.ariaLabel = `About ${data.label}`;
    this.helpButton.hidden = !data.help;
    this.button.textContent = data.button;
    this.button.hidden = !data.button;
    this.ends.replaceChildren(...data.ends.map((end) => element("span", {}, end)));
    slider.hidden = !data.slider;
    this.root.classList.toggle("list", data.is_list);
    this.root.classList.toggle("with-slider", !slider.hidden);
    box.ariaLabel = data.slider ? `${data.label}: exact value` : null;
    // A phone's number pad has no minus sign.
    box.inputMode = data.signed || data.is_list ? "text" : "decimal";
    this.#setEnabled(!data.disabled);
    if (this.#sliding || outbox.isPending(data.key)) return;

    box.placeholder = data.placeholder;
    if (data.slider) [slider.min, slider.max, slider.step] = data.slider.map(String);
    this.#showValue(data.value ?? data.slider?.[0] ?? 0);
    if (data.value === null) box.ariaValueNow = null;
    this.root.classList.toggle("unset", data.value === null);
    this.root.classList.toggle("unanswered", this.#typing);
    // Setting the same text again would move the caret.
    if (!this.#typing && box.value !== data.text) box.value = data.text;
    this.#showNote(data.note, data.choices);
    // After a reload or a long sleep, the server has forgotten what this browser has kept.
    const kept = data.is_kept && !data.text && !this.#typing && recall(this.#storageKey);
    if (kept) this.#sendValue(kept, true);
  }

  /** Has the frames of its slider made, from where the thumb stands. */
  getReady() {
    if (!this.#sliding && !outbox.isPending(this.data.key)) this.#value = this.slider.valueAsNumber;
    frames.approach(this.#thumb);
  }

  /** @param {number} value It is rounded to the slider's step. @param {boolean} isDragged */
  point(value, isDragged) {
    const step = this.data.slider?.[2] ?? this.data.step;
    this.#pointerDown = true;
    // Keeping 14 digits turns 0.30000000000000004 into 0.3.
    this.#slide(Number((Math.max(Math.round(value / step), 0) * step).toPrecision(14)));
    if (!isDragged) this.#release();
  }

  get #storageKey() {
    return `${this.data.key} ${this.data.context}`;
  }

  /** @param {boolean} enabled */
  #setEnabled(enabled) {
    const startsNewRound = enabled && this.box.disabled && Boolean(this.data.button);
    this.box.disabled = this.button.disabled = !enabled;
    // In a game, focus the box for the next round. On a touch screen that would open the keyboard.
    if (startsNewRound && matchMedia("(pointer: fine)").matches) this.box.focus();
  }

  #listen() {
    const { box, slider } = this;
    box.oninput = () => {
      this.#typing = true;
      this.root.classList.add("unanswered");
    };
    box.onblur = () => {
      if (document.activeElement !== slider) frames.leave(this.#thumb);
      if (!this.data.button) this.#sendTyped();
    };
    box.onkeydown = (event) => {
      if (event.key === "Enter") {
        if (this.data.button) this.#submit();
        else this.#sendTyped();
      }
      if (!this.data.is_list && (event.key === "ArrowUp" || event.key === "ArrowDown")) {
        event.preventDefault();
        this.#stepByKey(event.key === "ArrowUp" ? 1 : -1);
      }
    };
    this.button.onclick = () => this.#submit();
    this.helpButton.onclick = () => {
      this.help.hidden = !this.help.hidden;
      this.helpButton.ariaExpanded = String(!this.help.hidden);
    };
    slider.onpointerdown = () => {
      this.#pointerDown = true;
      this.getReady();
    };
    slider.onpointerenter = slider.onfocus = () => this.getReady();
    slider.onpointerleave = () => {
      if (document.activeElement !== slider) frames.leave(this.#thumb);
    };
    slider.oninput = () => this.#slide(slider.valueAsNumber);
    slider.onchange = () => {
      if (this.#pointerDown) this.#release();
    };
    // A drag that ends where it began fires no "change" event, so these events end it too.
    slider.onpointerup = slider.onpointercancel = () => this.#release();
    slider.onblur = () => {
      this.#release();
      frames.leave(this.#thumb);
    };
  }

  /** @param {Omit<Edit, "key">} edit */
  #send(edit) {
    outbox.send({ key: this.data.key, isNumber: true, ...edit });
  }

  #sendTyped() {
    if (this.#typing) this.#send({ value: this.box.value });
    this.#typing = false;
  }

  #submit() {
    const text = this.box.value.trim();
    const isCleared = this.data.is_kept && this.#typing && this.data.text;
    if (text || isCleared) this.#sendValue(text);
    else if (performance.now() - this.#submittedAt > DOUBLE_TAP_MS)
      this.#showNote("Type a number.");
  }

  /** @param {string} value */
  #sendValue(value, isRestored = false) {
    if (this.data.is_kept) keep(this.#storageKey, value);
    const isSubmission = Boolean(this.data.button);
    this.#send({ value, isSubmission, isRestored, context: this.data.context });
    // Empty the box at once, so that the second tap of a double tap has nothing to send.
    this.box.value = isSubmission ? "" : value;
    if (isSubmission) this.box.placeholder = `Sending ${value}…`;
    this.#typing = false;
    this.#submittedAt = performance.now();
    this.#showNote("");
  }

  /** @param {1 | -1} direction */
  #stepByKey(direction) {
    const next = Number(this.box.value) + direction * this.data.step;
    if (Number.isNaN(next) || (next < 0 && !this.data.signed)) return;
    // Rounding removes floating-point noise, as in 0.1 + 0.2.
    this.box.value = String(Number(next.toPrecision(12)));
    // A box with a button sends its value only when it is submitted.
    this.#typing = Boolean(this.data.button);
    this.root.classList.add("unanswered");
    if (this.#typing) return;
    this.#showValue(Number(this.box.value));
    this.#send({ value: this.#value });
    frames.approach(this.#thumb);
    frames.move(this.#thumb);
  }

  /** @param {number} value */
  #slide(value) {
    this.#sliding = true;
    this.#typing = false;
    this.box.value = String(value);
    this.#showValue(value);
    this.root.classList.remove("unset");
    frames.move(this.#thumb);
    clearTimeout(this.#dragEndTimer);
    if (!this.#pointerDown) this.#dragEndTimer = setTimeout(() => this.#release(), DRAG_END_MS);
  }

  #release() {
    clearTimeout(this.#dragEndTimer);
    if (this.#sliding) this.#send({ value: this.#value, isFromSlider: true });
    this.#sliding = this.#pointerDown = false;
  }

  /** @param {number} value */
  #showValue(value) {
    this.#value = value;
    this.box.ariaValueNow = this.slider.ariaValueText = String(value);
    if (!this.data.slider) return;
    const [low, high] = this.data.slider;
    this.slider.valueAsNumber = value;
    this.slider.style.setProperty("--filled", String((value - low) / (high - low)));
  }

  /** @param {string} note @param {string[]} choices */
  #showNote(note, choices = []) {
    if (this.note.textContent === note + choices.join("")) return;
    const onChoice = (/** @type {string} */ choice) => () => {
      this.#sendValue(choice);
      this.box.focus();
    };
    const buttons = choices.map((choice) =>
      element("button", { onclick: onChoice(choice) }, choice),
    );
    this.note.replaceChildren(...(note ? [note, ...buttons] : []));
    this.box.ariaInvalid = String(Boolean(note));
  }
}
