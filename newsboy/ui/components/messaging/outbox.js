// Every edit reaches Python through here. __init__.py beside this file describes the whole way.

const FIRST_RETRY_MS = 2000;
const LONGEST_RETRY_MS = 8000;
const PAGE_SWITCH_MS = 3000;
const SAME_PAGE_MS = 400;

/** @typedef {{id: string, edits: Edit[], usesDecimalComma: boolean}} Message */
/** @typedef {(message: Message) => void} Route */

/** Keeps this page's ids apart from those of the page that was here before a reload. */
const senderId = Math.random().toString(36).slice(2);
let messageCount = 0;

/** @type {Edit[]} */
let waiting = [];
/** @type {Message | null} */
let inFlight = null;
/** Reruns the whole page. @type {Route | null} */
let pageRoute = null;
/** Reruns only the figures, which is enough for a number. @type {Route | null} */
let figuresRoute = null;

let sentAt = 0;
let retryMs = FIRST_RETRY_MS;
/** Nothing is sent before this time. */
export let heldUntil = 0;
let timer = 0;
/** @type {Set<() => void>} */
const afterSending = new Set();

/** @param {Edit} edit */
export function send(edit) {
  const kept = waiting.filter((earlier) => earlier.key !== edit.key || earlier.isSubmission);
  waiting = [...kept, edit];
  schedule();
}

/** Whether the server has yet to see any edit. */
export function isSending() {
  return Boolean(inFlight || waiting.length);
}

/** @param {() => void} action It runs once the server has seen every edit. */
export function whenSent(action) {
  afterSending.add(action);
  schedule();
}

/** Whether the server has yet to see an edit of this key. @param {string} key */
export function isPending(key) {
  return unseen().some((edit) => edit.key === key);
}

/** @param {string} key */
export function hasEditsBesides(key) {
  return unseen().some((edit) => edit.key !== key);
}

/** @param {string} id The last message that the server has applied. */
export function acknowledge(id) {
  if (inFlight?.id !== id) return;
  inFlight = null;
  schedule();
}

/** A page has opened. Whatever is unsent or unacknowledged goes to it now. @param {Route} route */
export function connect(route) {
  pageRoute = route;
  sentAt = -Infinity;
  heldUntil = -Infinity;
  schedule();
}

/** @param {Route} route */
export function connectFigures(route) {
  figuresRoute = route;
}

/** @param {Route} route */
export function disconnectFigures(route) {
  if (figuresRoute === route) figuresRoute = null;
}

/**
 * Sends nothing while a link is followed, as a message would bring the old page back. A new page
 * ends the hold when it connects. A link to the same page never does, so its hold is short.
 * @param {boolean} isSamePage
 */
export function holdForLink(isSamePage) {
  heldUntil = performance.now() + (isSamePage ? SAME_PAGE_MS : PAGE_SWITCH_MS);
  schedule();
}

function schedule() {
  clearTimeout(timer);
  document.documentElement.toggleAttribute("data-sending", isSending());
  if (isSending()) {
    timer = setTimeout(post, dueAt() - performance.now());
    return;
  }
  for (const action of afterSending) setTimeout(action);
  afterSending.clear();
}

function unseen() {
  return [...waiting, ...(inFlight?.edits ?? [])];
}

/** When the next message, or the next try of the one in flight, is due. */
function dueAt() {
  return inFlight ? Math.max(sentAt + retryMs, heldUntil) : heldUntil;
}

function post() {
  if (inFlight) {
    retryMs = Math.min(2 * retryMs, LONGEST_RETRY_MS);
  } else {
    retryMs = FIRST_RETRY_MS;
    const id = `${senderId}-${++messageCount}`;
    inFlight = { id, edits: waiting, usesDecimalComma: usesDecimalComma() };
    waiting = [];
  }
  sentAt = performance.now();
  // A message that has long had no answer takes the route that works on any page.
  const areNumbers = inFlight.edits.every((edit) => edit.isNumber) && retryMs < LONGEST_RETRY_MS;
  const route = areNumbers && figuresRoute ? figuresRoute : pageRoute;
  route?.(inFlight);
  schedule();
}

function usesDecimalComma() {
  try {
    return (1.5).toLocaleString(navigator.language).includes(",");
  } catch {
    return false; // Some systems report a language that is not valid, such as "C".
  }
}
