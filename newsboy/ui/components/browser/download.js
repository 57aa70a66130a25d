// Download buttons, and saving the files that come back. ui/shell/download.py answers the presses.

import * as outbox from "../messaging/outbox.js";
import { element } from "./dom.js";

/** @type {Record<string, string>} */
const MEDIA_TYPES = {
  csv: "text/csv",
  md: "text/markdown",
  xml: "application/xml",
  zip: "application/zip",
  xlsx: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
};
/** Safari asks before it saves, and reads the file only after the answer. */
const KEEP_FILE_MS = 10 * 60_000;
const SHOW_REFUSAL_MS = 10_000;

export const NOT_OFFERED = "The page changed, and no longer offers that file.";

/** @typedef {(file: DownloadedFile) => void} Saver */
/** The presses that have no answer yet, by the keys of their buttons. */
const awaited = /** @type {Map<string, {id: string, save: Saver}>} */ (new Map());
/** What to do once no press is awaited any more. @type {(() => void) | null} */
let afterAnswers = null;
/** Says why a press gave no file, until the next one. */
const refusalNote = element("p", { className: "newsboy-refusal", role: "alert" });
let refusalTimer = 0;

export function isAwaitingAnswer() {
  return awaited.size > 0;
}

/** @param {() => void} action It replaces any that is waiting already. */
export function whenAnswered(action) {
  afterAnswers = action;
}

/** @param {string} key @param {Saver} save */
export function press(key, save = saveFile) {
  refusalNote.remove();
  const id = awaited.get(key)?.id ?? Math.random().toString(36).slice(2);
  awaited.set(key, { id, save });
  outbox.send({ key: `download:${key}`, value: id });
  showWaiting();
}

/** A server that has restarted knows nothing of the presses that it had yet to answer. */
export function repeatPresses() {
  for (const [key, { id }] of awaited) {
    if (!outbox.isPending(`download:${key}`)) outbox.send({ key: `download:${key}`, value: id });
  }
}

function showWaiting() {
  for (const button of document.querySelectorAll(".newsboy-download button")) {
    button.setAttribute("aria-busy", String(awaited.has(button.getAttribute("name") ?? "")));
  }
}

/** @param {DownloadedFile} file */
function saveFile({ name, base64 }) {
  const bytes = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
  const type = MEDIA_TYPES[name.slice(name.lastIndexOf(".") + 1)];
  const href = URL.createObjectURL(new Blob([bytes], { type }));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_FILE_MS);
}

/** @param {string} reason */
export function showRefusal(reason) {
  refusalNote.replaceChildren(element("b", {}, "Nothing was downloaded."), ` ${reason}`);
  document.body.append(refusalNote);
  clearTimeout(refusalTimer);
  refusalTimer = setTimeout(() => refusalNote.remove(), SHOW_REFUSAL_MS);
}

export class DownloadButton {
  /** @param {Mount} mount */
  constructor({ parentElement }) {
    this.button = element("button");
    // Leaving a box redraws the page, which may move the button before the click ends.
    this.button.onpointerdown = (event) => this.button.setPointerCapture(event.pointerId);
    this.button.onclick = (event) => {
      const isSecondClick = event.detail > 1;
      if (!isSecondClick) press(this.button.name);
    };
    const className = "newsboy-download newsboy-controls";
    parentElement.append(element("div", { className }, this.button));
  }

  /** @param {{key: string, label: string, isPrimary: boolean}} data */
  update({ key, label, isPrimary }) {
    this.button.name = key;
    // New text under the pointer would cost Safari the click that is under way.
    if (this.button.textContent !== label) this.button.textContent = label;
    this.button.classList.toggle("primary", isPrimary);
    showWaiting();
  }
}

/** Invisible, and on the page only while there are answers that the browser has not confirmed. */
export class Delivery {
  /** @param {{answers: DownloadAnswer[]}} data */
  update({ answers }) {
    for (const { key, id, file, refusal } of answers) {
      const pressed = awaited.get(key);
      if (pressed?.id !== id) continue;
      awaited.delete(key);
      if (file) pressed.save(file);
      else showRefusal(refusal);
      outbox.send({ key: `download:${key}`, value: "" });
    }
    showWaiting();
    if (isAwaitingAnswer()) return;
    afterAnswers?.();
    afterAnswers = null;
  }
}
