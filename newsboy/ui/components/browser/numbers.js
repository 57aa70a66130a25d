// A group of fields: all of them, or one at a time behind a menu.

import { element } from "./dom.js";
import { FieldView } from "./field.js";
import * as outbox from "./outbox.js";

export class Numbers {
  /** @type {Map<string, FieldView>} */
  #views = new Map();

  /** @param {Mount} mount */
  constructor({ parentElement }) {
    this.menu = element("select", { ariaLabel: "Input to change", onchange: () => this.#reveal() });
    this.root = element("div", { className: "newsboy-numbers newsboy-controls" }, this.menu);
    parentElement.append(this.root);
  }

  /** @param {{fields: Field[], ack: string, live: boolean, picked: string | null}} data */
  update({ fields, ack, live, picked }) {
    outbox.acknowledge(ack);
    const keys = fields.map((field) => field.key);
    const old = [...this.#views.keys()];
    for (const key of old.filter((key) => !keys.includes(key))) {
      this.#views.get(key)?.root.remove();
      this.#views.delete(key);
    }
    fields.forEach((field, place) => {
      const view = this.#views.get(field.key) ?? new FieldView(field, live);
      this.#views.set(field.key, view);
      // Moving a field that is already in place would take the focus from it.
      const there = this.root.children[place + 1] ?? null;
      if (there !== view.root) this.root.insertBefore(view.root, there);
      view.update(field, live);
    });
    this.menu.hidden = !picked;
    if (picked && String(keys) !== String(old)) {
      const chosen = keys.includes(this.menu.value) ? this.menu.value : picked;
      this.menu.replaceChildren(...fields.map(({ label, key }) => new Option(label, key)));
      this.menu.value = chosen;
      this.#reveal();
    }
  }

  #reveal() {
    for (const [key, view] of this.#views) view.root.hidden = key !== this.menu.value;
  }
}
