// A group of number boxes: all of them, or one at a time behind a menu.

import * as outbox from "../messaging/outbox.js";
import { BoxView } from "./box.js";
import { element } from "./dom.js";

export class Numbers {
  /** @type {Map<string, BoxView>} */
  #views = new Map();
  #isPresented = false;

  /** @param {Mount} mount */
  constructor({ parentElement }) {
    this.menu = element("select", {
      ariaLabel: "Input to change",
      onchange: () => this.#showChosen(),
    });
    this.root = element("div", { className: "newsboy-numbers newsboy-controls" }, this.menu);
    parentElement.append(this.root);
  }

  /**
   * @param {object} data
   * @param {NumberBox[]} data.boxes
   * @param {string} data.acknowledged
   * @param {boolean} data.isPresented Keys then move the box that the menu shows, from anywhere.
   * @param {string | null} data.firstShown With this key, the menu shows one box at a time.
   */
  update({ boxes, acknowledged, isPresented, firstShown }) {
    this.#isPresented = isPresented;
    outbox.acknowledge(acknowledged);
    const keys = boxes.map((box) => box.key);
    const oldKeys = [...this.#views.keys()];
    for (const key of oldKeys.filter((key) => !keys.includes(key))) {
      this.#views.get(key)?.root.remove();
      this.#views.delete(key);
    }
    boxes.forEach((box, index) => {
      const view = this.#views.get(box.key) ?? new BoxView(box);
      this.#views.set(box.key, view);
      // Moving a box that is already in place would take the focus from it. The menu comes first.
      const there = this.root.children[index + 1] ?? null;
      if (there !== view.root) this.root.insertBefore(view.root, there);
      view.update(box);
    });
    this.menu.hidden = !firstShown;
    if (firstShown && String(keys) !== String(oldKeys)) {
      const chosen = keys.includes(this.menu.value) ? this.menu.value : firstShown;
      this.menu.replaceChildren(...boxes.map(({ label, key }) => new Option(label, key)));
      this.menu.value = chosen;
    }
    if (firstShown) this.#showChosen();
  }

  #showChosen() {
    for (const [key, view] of this.#views) view.root.hidden = key !== this.menu.value;
    if (this.#isPresented) this.#views.get(this.menu.value)?.getReady();
  }
}
