// Following a drag with frames that Python has made ahead of it. ui/shell/frames.py makes them.

import * as outbox from "../messaging/outbox.js";
import { plotsInView, shownPlots } from "./plot.js";

/** A thumb that is pressed with no frames yet gets a few, so that they come soon. */
const MOST_WISHED = { inHaste: 16, otherwise: 64 };
/** So many steps from the thumb get a frame, then every second step twice as far, and so on. */
const REACH = { ready: 8, dragged: 32 };
const LONGEST_STRIDE = 16;
const MOST_STEPS = REACH.dragged * LONGEST_STRIDE;
/** How many times as far away a step counts, once the thumb has passed it. */
const BEHIND = 8;
const MOST_REELS = 4;
const RETRY_MS = 3000;

/** Gives a slider as it stands. @typedef {() => Thumb} Slider */
/** @typedef {{showHtml(html: string): void, stamps: Record<string, string>}} Top */

/** The frames of a slider by their values, for each stamp and set of figures. */
const reels = /** @type {Map<string, Map<number, Frame>>} */ (new Map());
/** @type {Top | null} */
let top = null;
/** @type {((wish: object) => void) | null} */
let route = null;
/** The slider that is about to be used. @type {Slider | null} */
let ready = null;
/** The one that has moved, until the server has answered its release. @type {Slider | null} */
let moved = null;
/** @type {{id: string, figures: string[]} | null} */
let wish = null;
/** Where the thumb was at the last wish. It is likely to go on as it has since. */
let wishedAt = 0;
let nextWishAt = 0;
let timer = 0;
let paint = 0;

/** Whether frames stand in for the server's answer. */
export function isMoving() {
  return moved !== null;
}

/** @param {Slider} slider */
export function approach(slider) {
  ready = slider;
  ask();
}

/** @param {Slider} slider */
export function leave(slider) {
  if (ready === slider) ready = null;
}

/** @param {Slider} slider */
export function move(slider) {
  if (!(top && route)) return;
  moved = slider;
  showSoon();
}

/** The top of the page has a new answer from the server. @param {Top} answered */
export function settle(answered) {
  top = answered;
  const thumb = moved?.();
  if (thumb && !thumb.isSliding && !outbox.isPending(thumb.key)) moved = null;
  showSoon();
}

function showSoon() {
  cancelAnimationFrame(paint);
  paint = requestAnimationFrame(() => {
    if (moved) show(moved());
    ask();
  });
}

/** The frame for the thumb's value or, until that has come, the nearest. @param {Thumb} thumb */
function show({ key, value, isSliding }) {
  const distance = (/** @type {Frame} */ frame) => Math.abs(frame.value - value);
  const frames = [...(reelOf(key, plotsInView())?.values() ?? [])];
  const [nearest] = frames.sort((a, b) => distance(a) - distance(b));
  if (!nearest || (!isSliding && nearest.value !== value)) return;
  top?.showHtml(nearest.html);
  for (const [name, plot] of shownPlots) plot.sketch(nearest.sketches[name]);
}

/** None while another edit is on its way. @param {string} key @param {string[]} figures */
function reelOf(key, figures) {
  const stamp = top?.stamps[key];
  return stamp && !outbox.hasEditsBesides(key) ? reelFor(stamp, figures) : null;
}

/** @param {string} stamp @param {string[]} figures */
function reelFor(stamp, figures) {
  const name = `${stamp} ${figures}`;
  const reel = reels.get(name) ?? new Map();
  reels.delete(name);
  reels.set(name, reel);
  for (const oldest of [...reels.keys()].slice(0, -MOST_REELS)) reels.delete(oldest);
  return /** @type {Map<number, Frame>} */ (reel);
}

/** One wish is out at a time, and none while an edit is, or while the page changes. */
function ask() {
  clearTimeout(timer);
  const slider = moved ?? ready;
  if (!route || !slider) return;
  if (outbox.isSending()) return outbox.whenSent(ask);
  const wait = Math.max(nextWishAt, outbox.heldUntil) - performance.now();
  if (wait > 0) {
    timer = setTimeout(ask, wait);
    return;
  }
  const [thumb, figures] = [slider(), plotsInView()];
  const reel = reelOf(thumb.key, figures);
  if (!reel) return;
  const reach = thumb.isDragged ? REACH.dragged : REACH.ready;
  const lead = thumb.isDragged && reel.size ? thumb.value - wishedAt : 0;
  const lacking = (/** @type {number} */ far) =>
    valuesAround(thumb, far, lead).filter((x) => !reel.has(x));
  // Each run costs both sides more than a few frames do, so a drag asks well ahead of its need.
  if (!lacking(thumb.isSliding ? reach / 2 : reach).length) return;
  const isInHaste = thumb.isDragged && !reel.size;
  const values = lacking(reach).slice(0, isInHaste ? MOST_WISHED.inHaste : MOST_WISHED.otherwise);
  wishedAt = thumb.value;
  wish = { id: Math.random().toString(36).slice(2), figures };
  nextWishAt = performance.now() + RETRY_MS;
  timer = setTimeout(ask, RETRY_MS);
  route({ ...wish, key: thumb.key, values });
}

/**
 * The most useful first: dense near the thumb, and sparse far from it.
 * @param {Thumb} thumb
 * @param {number} reach
 * @param {number} lead How far the thumb is likely to have moved when the frames come.
 */
function valuesAround({ value, track: [low, high, step] }, reach, lead) {
  const [at, ahead] = [value - low, lead].map((distance) => Math.round(distance / step));
  // Rounding removes floating-point noise, as in 0.1 + 0.2.
  const decimals = Math.min(Math.max(6 - Math.floor(Math.log10(step)), 0), 100);
  const last = Math.min(Math.round((high - low) / step), at + MOST_STEPS);
  const ranked = [];
  for (let place = Math.max(at - MOST_STEPS, 0); place <= last; place++) {
    // The largest power of two that divides the place.
    const stride = Math.min(place & -place || LONGEST_STRIDE, LONGEST_STRIDE);
    const distance = place - at - ahead;
    const rank = (Math.abs(distance) / stride) * (distance * ahead < 0 ? BEHIND : 1);
    const there = Number((value + (place - at) * step).toFixed(decimals));
    if (rank <= reach && place !== at) ranked.push({ rank, there });
  }
  return [value, ...ranked.sort((a, b) => a.rank - b.rank).map(({ there }) => there)];
}

/** The invisible component that carries wishes and frames. */
export class Frames {
  /** @param {Mount} mount */
  constructor({ setTriggerValue }) {
    this.route = (/** @type {object} */ sent) => setTriggerValue("wish", sent);
  }

  /** @param {{reply: {id: string, stamp: string, pause: number} | null, frames: string[]}} data */
  update({ reply, frames }) {
    route = this.route;
    if (reply && wish?.id === reply.id) {
      const reel = reelFor(reply.stamp, wish.figures);
      for (const frame of frames.map((text) => JSON.parse(text))) reel.set(frame.value, frame);
      // Other frames than were wished for mean that the page is about to change.
      const isOutdated = !Object.values(top?.stamps ?? {}).includes(reply.stamp);
      nextWishAt = performance.now() + Math.max(1000 * reply.pause, isOutdated ? RETRY_MS / 10 : 0);
      wish = null;
    } else if (!reply && wish) {
      nextWishAt = 0; // A whole run has taken the place of the answer.
    }
    showSoon();
  }

  remove() {
    if (route === this.route) route = ready = moved = null;
  }
}
