// What was typed counts before any other action. This one rule is for every press, click and key.

import * as outbox from "../messaging/outbox.js";

/** These keys act on the page even from inside a box. */
const PAGE_KEYS = ["Escape", "PageUp", "PageDown"];
const PRESSING_KEYS = ["Enter", " "];
/** A button that only opens a menu changes nothing, so it need not wait. */
const CONTROLS = `:is(button:not([aria-haspopup]), label:has([type=checkbox]),
  [role=option], [role=menuitem]):not(.newsboy-controls *)`;

/** The control that has not been told that the pointer is down on it. @type {Element | null} */
let heldDown = null;

export function putTypedTextFirst() {
  for (const type of ["pointerdown", "click", "keydown"]) {
    addEventListener(type, beforeAction, { capture: true });
  }
}

/** @param {Event} event */
function beforeAction(event) {
  const key = event instanceof KeyboardEvent ? event.key : "";
  if (PAGE_KEYS.includes(key)) return sendTypedText(null);
  if (key && !PRESSING_KEYS.includes(key)) return;
  sendTypedText(event.target);
  holdPress(event);
}

/**
 * A box sends its text when it is left. But a figure, or a button in Safari, takes no focus.
 * @param {EventTarget | null} stillInUse
 */
function sendTypedText(stillInUse) {
  for (const box of document.querySelectorAll(".newsboy-controls :is(input, textarea)")) {
    if (box !== stillInUse) box.dispatchEvent(new Event("blur"));
  }
}

/**
 * Newsboy's own controls send edits, which stay in order. Streamlit's would overtake them, so their
 * presses are repeated once the server has every edit.
 * @param {Event} event
 */
function holdPress(event) {
  const control = event.target instanceof Element ? event.target.closest(CONTROLS) : null;
  const mustWait = outbox.isSending() || (event.type === "click" && control === heldDown);
  heldDown = null;
  if (!(mustWait && event.isTrusted)) return;
  // The buttons of Streamlit's frame, such as the one that shuts the sidebar, work offline too.
  if (!control?.closest(".stElementContainer, [role=listbox], [role=menu]")) return;
  event.stopPropagation();
  if (event.type === "pointerdown") {
    heldDown = control;
    return;
  }
  event.preventDefault();
  const pressed = /** @type {HTMLElement} */ (control.querySelector("input") ?? control);
  outbox.whenSent(() => pressed.click());
}
