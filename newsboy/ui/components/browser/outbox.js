// Every edit reaches Python through here, in letters. One letter is in flight at a time, and is
// sent again until the server acknowledges it, so neither a page switch nor a restart loses one.

const FIRST_RETRY_MS = 2000;
const LONGEST_RETRY_MS = 8000;
const PAGE_SWITCH_MS = 3000;
const SAME_PAGE_MS = 400;

const sender = Math.random().toString(36).slice(2);
const decimalComma = usesDecimalComma();

/** @type {Edit[]} */
let waiting = [];
/** @type {{id: string, edits: Edit[], decimalComma: boolean} | null} */
let inFlight = null;
/** @typedef {(letter: object) => void} Post */
/** @type {Post | null} */
let deliver = null;
/** A shorter way for the frames of a drag, which reruns only the figures' part of the page.
 * @type {Post | null} */
let deliverFrame = null;
let count = 0;
let sentAt = 0;
let retryMs = FIRST_RETRY_MS;
let nextLetterAt = 0;
let nextFrameAt = 0;
let timer = 0;

/** @param {Edit} edit */
export function send(edit) {
  waiting = [...waiting.filter(({ key, adds }) => adds || key !== edit.key), edit];
  schedule();
}

/** Whether the server has yet to see an edit of this key. @param {string} key */
export function isPending(key) {
  return [...waiting, ...(inFlight?.edits ?? [])].some((edit) => edit.key === key);
}

/**
 * @param {string} id
 * @param {number} [rest] Seconds that a busy server wants before the next frame.
 * @returns {boolean} Whether another letter has gone out.
 */
export function acknowledge(id, rest) {
  if (rest !== undefined) nextFrameAt = performance.now() + 1000 * rest;
  if (inFlight?.id !== id) return false;
  inFlight = null;
  if (waiting.length && dueAt() <= performance.now()) post();
  else schedule();
  return Boolean(inFlight);
}

/** A page has opened, and takes the letters from now on. @param {Post} post */
export function connect(post) {
  deliver = post;
  sentAt = nextLetterAt = -Infinity;
  schedule();
}

/** @param {Post} post */
export function connectFrames(post) {
  deliverFrame = post;
}

/** @param {Post} post */
export function disconnectFrames(post) {
  if (deliverFrame === post) deliverFrame = null;
}

/**
 * A letter sent while another page loads would call the old page back. The new page ends the hold
 * when it connects; the same page never does, so its hold is short.
 * @param {boolean} isSamePage
 */
export function holdForLink(isSamePage) {
  nextLetterAt = performance.now() + (isSamePage ? SAME_PAGE_MS : PAGE_SWITCH_MS);
  schedule();
}

function schedule() {
  clearTimeout(timer);
  document.documentElement.toggleAttribute("data-sending", Boolean(inFlight || waiting.length));
  if (inFlight || waiting.length) timer = setTimeout(post, dueAt() - performance.now());
}

function dueAt() {
  const isFrame = waiting.every((edit) => edit.live);
  return Math.max(inFlight ? sentAt + retryMs : isFrame ? nextFrameAt : 0, nextLetterAt);
}

function post() {
  retryMs = inFlight ? Math.min(2 * retryMs, LONGEST_RETRY_MS) : FIRST_RETRY_MS;
  inFlight ??= { id: `${sender}-${++count}`, edits: waiting.splice(0), decimalComma };
  sentAt = performance.now();
  // A letter that has long gone unanswered takes the way that works on any page.
  const isFrame = inFlight.edits.every((edit) => edit.live) && retryMs < LONGEST_RETRY_MS;
  ((isFrame && deliverFrame) || deliver)?.(inFlight);
  schedule();
}

function usesDecimalComma() {
  try {
    return (1.5).toLocaleString(navigator.language).includes(",");
  } catch {
    return false; // Some systems report a language that is not valid, such as "C".
  }
}
