// The table of demands and their probabilities. An edit holds the text of all its cells.

import * as outbox from "../messaging/outbox.js";
import { element } from "./dom.js";

const KEY = "demand_table";

export class DemandTable {
  /** A cell holds text that has not been sent yet, so the server must not overwrite the table. */
  #typing = false;
  /** @type {string[]} */
  #head = [];
  #mostRows = 0;

  /** @param {Mount} mount */
  constructor({ parentElement }) {
    this.headings = element("tr");
    this.body = element("tbody");
    const table = element("table", {}, element("thead", {}, this.headings), this.body);
    const className = "newsboy-controls newsboy-demand-table";
    const ariaLabel = "The possible demands and their probabilities";
    parentElement.append(element("section", { className, ariaLabel }, table));
  }

  /**
   * @param {object} data
   * @param {string[]} data.head
   * @param {string[][]} data.rows
   * @param {[row: number, column: number][]} data.wrongCells
   * @param {number} data.mostRows
   * @param {string} data.acknowledged
   */
  update({ head, rows, wrongCells, mostRows, acknowledged }) {
    outbox.acknowledge(acknowledged);
    this.#head = head;
    this.#mostRows = mostRows;
    const headings = head.map((text) => element("th", { scope: "col" }, text));
    this.headings.replaceChildren(...headings, element("td"));
    if (this.#typing || outbox.isPending(KEY)) return;
    this.#show(rows);
    for (const box of this.body.querySelectorAll("[aria-invalid]")) box.ariaInvalid = null;
    for (const [row, column] of wrongCells) this.#boxesOf(row)[column].ariaInvalid = "true";
  }

  /** Shows the rows, and an empty one to add to them. @param {string[][]} rows */
  #show(rows) {
    const shown = this.body.rows;
    while (shown.length <= rows.length) this.#addRow();
    while (shown.length > rows.length + 1 && !shown[shown.length - 1].matches(":focus-within")) {
      this.body.deleteRow(-1);
    }
    for (let row = 0; row < shown.length; row++) {
      this.#boxesOf(row).forEach((box, column) => {
        const text = rows[row]?.[column] ?? "";
        if (box.value !== text) box.value = text; // The same text again would move the caret.
      });
    }
  }

  /** @param {number} row */
  #boxesOf(row) {
    return [...(this.body.rows[row]?.querySelectorAll("input") ?? [])];
  }

  #texts() {
    return [...this.body.rows].map((_, row) => this.#boxesOf(row).map((box) => box.value));
  }

  #addRow() {
    const row = this.body.rows.length;
    const boxes = this.#head.map((_, column) => element("td", {}, this.#box(row, column)));
    // The keyboard passes over this button, as emptying the row's cells does the same.
    const remove = element("button", { ariaLabel: `Remove row ${row + 1}`, tabIndex: -1 }, "×");
    remove.onclick = (event) => {
      const isSecondClick = event.detail > 1;
      if (!isSecondClick) this.#send(this.#texts().filter((_, other) => other !== row));
    };
    this.body.append(element("tr", {}, ...boxes, element("td", {}, remove)));
  }

  /** @param {number} row @param {number} column */
  #box(row, column) {
    const ariaLabel = `${this.#head[column]} in row ${row + 1}`;
    const box = element("input", { ariaLabel, autocomplete: "off", maxLength: 30 });
    const sendTyped = () => {
      if (this.#typing) this.#send(this.#texts());
    };
    box.onfocus = () => box.select();
    box.onblur = sendTyped;
    box.oninput = () => {
      this.#typing = true;
      if (row === this.body.rows.length - 1) this.#addRow();
    };
    box.onkeydown = (event) => {
      const down = { Enter: 1, ArrowDown: 1, ArrowUp: -1 }[event.key];
      if (!down) return;
      event.preventDefault();
      sendTyped();
      this.#boxesOf(row + down)[column]?.focus();
    };
    box.onpaste = (event) => {
      const text = event.clipboardData?.getData("text").trimEnd() ?? "";
      if (!/[\t\n]/.test(text)) return;
      event.preventDefault();
      this.#paste(text, row, column);
    };
    return box;
  }

  /**
   * Cells from a spreadsheet fill the table from this cell on.
   * @param {string} text @param {number} top @param {number} left
   */
  #paste(text, top, left) {
    const rows = this.#texts();
    // One row too many is enough for Python to say what the limit is.
    text.split(/\r?\n/, this.#mostRows + 1).forEach((line, down) => {
      const pasted = line.split("\t");
      const old = rows[top + down] ?? this.#head.map(() => "");
      rows[top + down] = old.map((kept, column) => pasted[column - left] ?? kept);
    });
    this.#send(rows);
  }

  /** @param {string[][]} rows */
  #send(rows) {
    while (rows.at(-1)?.join("") === "") rows.pop();
    this.#typing = false;
    this.#show(rows);
    outbox.send({ key: KEY, value: JSON.stringify(rows) });
  }
}
