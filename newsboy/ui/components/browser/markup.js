// HTML that Python has written and escaped. Unlike Streamlit's own element, it can take updates.

import { element } from "./dom.js";

export class Markup {
  #html = "";

  /** @param {Mount} mount */
  constructor({ parentElement }) {
    this.root = element("div", { className: "newsboy-markup" });
    parentElement.append(this.root);
  }

  /** @param {{html: string}} data */
  update({ html }) {
    if (html !== this.#html) this.root.innerHTML = html;
    this.#html = html;
  }
}
