// Buttons whose presses travel as edits, so that none overtakes what was typed before it.

import * as outbox from "../messaging/outbox.js";
import { element } from "./dom.js";
import { followPresentersKeys } from "./presenting.js";

export class Actions {
  /** @type {Action[]} */
  #actions = [];
  #keys = new AbortController();

  /** @param {Mount} mount */
  constructor({ parentElement }) {
    this.root = element("div", { className: "newsboy-actions newsboy-controls" });
    parentElement.append(this.root);
  }

  /** @param {{actions: Action[], leaving: Action | null}} data While presenting, Escape is `leaving`. */
  update({ actions, leaving }) {
    this.#actions = actions;
    // The buttons stay, so that the one that was pressed keeps the focus.
    while (this.root.children.length > actions.length) this.root.lastChild?.remove();
    actions.forEach(({ key, value, label, help, is_primary }, place) => {
      const button = this.root.children[place] ?? this.root.appendChild(this.#button(place));
      if (button.textContent !== label) button.textContent = label;
      const className = is_primary ? "primary" : "";
      Object.assign(button, { name: key, value, title: help, className });
    });
    this.remove();
    if (leaving) followPresentersKeys(() => press(leaving), this.#keys.signal);
  }

  remove() {
    this.#keys.abort();
    this.#keys = new AbortController();
  }

  /** @param {number} place */
  #button(place) {
    const button = element("button");
    button.onpointerdown = (event) => button.setPointerCapture(event.pointerId);
    button.onclick = (event) => {
      const isSecondClick = event.detail > 1;
      if (!isSecondClick) press(this.#actions[place]);
    };
    return button;
  }
}

/** @param {Action} action */
function press({ key, value }) {
  outbox.send({ key, value, isSubmission: true });
}
