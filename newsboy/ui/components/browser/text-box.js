// A box for a few sentences. It sends them at each pause in the typing, and when it is left.

import * as outbox from "../messaging/outbox.js";
import { element } from "./dom.js";

const PAUSE_MS = 600;

export class TextBox {
  /** While it runs, the box holds text that the server must not overwrite. */
  #timer = 0;

  /** @param {Mount} mount */
  constructor({ parentElement }) {
    this.name = element("span");
    this.box = element("textarea", { className: "box", rows: 4, dir: "auto" });
    this.box.oninput = () => {
      clearTimeout(this.#timer);
      this.#timer = setTimeout(this.#send, PAUSE_MS);
    };
    this.box.onblur = this.#send;
    const className = "newsboy-text newsboy-controls";
    parentElement.append(element("label", { className }, this.name, this.box));
  }

  /** @param {{key: string, label: string, text: string, placeholder: string, acknowledged: string}} data */
  update({ key, label, text, placeholder, acknowledged }) {
    outbox.acknowledge(acknowledged);
    this.name.textContent = label;
    Object.assign(this.box, { name: key, placeholder });
    // Setting the same text again would move the caret.
    if (!this.#timer && !outbox.isPending(key) && this.box.value !== text) this.box.value = text;
  }

  #send = () => {
    if (this.#timer) outbox.send({ key: this.box.name, value: this.box.value });
    clearTimeout(this.#timer);
    this.#timer = 0;
  };
}
