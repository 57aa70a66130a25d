// A table of small boxes, such as a shop's prices. What is typed survives a reload of this tab.

import * as outbox from "../messaging/outbox.js";
import { element } from "./dom.js";

const KEPT_CELLS = "kept_cells";
const STORAGE_KEY = "newsboy-typed";
/** A phone's number pad has no Enter key, so a pause this long sends what was typed. */
const PAUSE_MS = 1000;

/** The text of each cell that was typed in, by its key. @type {Record<string, string>} */
const typed = restore();

function restore() {
  try {
    return JSON.parse(sessionStorage.getItem(STORAGE_KEY) ?? "{}");
  } catch {
    return {};
  }
}

/** @param {string} key @param {string} text */
function remember(key, text) {
  typed[key] = text;
  try {
    sessionStorage.setItem(STORAGE_KEY, JSON.stringify(typed));
  } catch {
    // Storage is blocked, so all that can be done is to warn before a reload.
    window.onbeforeunload = (event) => event.preventDefault();
  }
}

export class InputTable {
  /** @type {Map<string, HTMLInputElement>} */
  #inputs = new Map();
  /** @type {HTMLElement[]} */
  #notes = [];
  /** The cell whose text has not been sent yet, so that the server must not overwrite it. */
  #unsent = "";
  #timer = 0;
  #shape = "";

  /** @param {Mount} mount */
  constructor({ parentElement }) {
    this.root = element("section", { className: "newsboy-controls newsboy-inputs" });
    parentElement.append(this.root);
  }

  /**
   * @param {{label: string, head: string[], rows: InputRow[], hasKeptCells: boolean,
   *   acknowledged: string}} data
   */
  update({ label, head, rows, hasKeptCells, acknowledged }) {
    outbox.acknowledge(acknowledged);
    // After a reload or a restart, the server no longer knows what was typed. All of it is sent,
    // as some may be for columns that are not shown.
    if (!hasKeptCells && Object.keys(typed).length && !outbox.isPending(KEPT_CELLS)) {
      outbox.send({ key: KEPT_CELLS, value: JSON.stringify(typed), isRestored: true });
    }
    this.root.ariaLabel = label;
    // Building the table again would take the focus, and a phone's keyboard with it.
    const shape = JSON.stringify(rows.map((row) => row.cells.map((cell) => cell.key)));
    if (shape !== this.#shape) this.#build(head, rows);
    this.#shape = shape;
    rows.forEach((row, place) => {
      const name = this.#notes[place].previousSibling;
      if (name) name.textContent = row.name;
      this.#notes[place].textContent = row.note;
      for (const cell of row.cells) this.#show(cell);
    });
  }

  /** @param {string[]} head @param {InputRow[]} rows */
  #build(head, rows) {
    this.#inputs.clear();
    this.#notes = rows.map(() => element("small"));
    const headings = head.map((text) => element("th", { scope: "col" }, text));
    const body = rows.map((row, place) => {
      const name = element("th", { scope: "row" }, element("span"), this.#notes[place]);
      const cells = row.cells.map((cell, column) => element("td", {}, this.#input(cell, column)));
      return element("tr", {}, name, ...cells);
    });
    const top = head.length ? [element("thead", {}, element("tr", {}, ...headings))] : [];
    this.root.replaceChildren(element("table", {}, ...top, element("tbody", {}, ...body)));
  }

  /** @param {InputCell} cell @param {number} column */
  #input({ key, label, placeholder, is_signed, is_tick }, column) {
    const input = element("input", { ariaLabel: label, type: is_tick ? "checkbox" : "text" });
    this.#inputs.set(key, input);
    if (is_tick) {
      input.onchange = () => this.#send(key, input.checked ? "1" : "0");
      return input;
    }
    // A phone's number pad has no minus sign.
    const inputMode = is_signed ? "text" : "decimal";
    Object.assign(input, { inputMode, placeholder, autocomplete: "off", maxLength: 30 });
    const sendTyped = () => {
      if (this.#unsent === key) this.#send(key, input.value);
    };
    input.onfocus = () => input.select();
    input.oninput = () => {
      this.#unsent = key;
      remember(key, input.value);
      clearTimeout(this.#timer);
      this.#timer = setTimeout(sendTyped, PAUSE_MS);
    };
    input.onblur = sendTyped;
    input.onkeydown = (event) => {
      if (event.key !== "Enter") return;
      const below = input.closest("tr")?.nextElementSibling?.querySelectorAll("input")[column];
      if (below) below.focus();
      else input.blur();
    };
    return input;
  }

  /** @param {string} key @param {string} value */
  #send(key, value) {
    this.#unsent = "";
    remember(key, value);
    outbox.send({ key, value });
  }

  /** @param {InputCell} cell */
  #show({ key, text, is_typed, is_wrong, is_tick }) {
    const input = this.#inputs.get(key);
    if (!input || this.#unsent === key || outbox.isPending(key)) return;
    const shown = !is_typed && key in typed ? typed[key] : text;
    input.ariaInvalid = String(is_wrong);
    if (is_tick) input.checked = shown === "1";
    else if (input.value !== shown) {
      input.value = shown;
      if (document.activeElement === input) input.select();
    }
  }
}
