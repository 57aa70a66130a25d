// Setting your own order by clicking or dragging along a figure's order axis.

import * as outbox from "../messaging/outbox.js";
import { showIn } from "./box.js";

/** A finger that moves less than this may be about to scroll. */
const SLOP = 8;

/**
 * @param {number} order
 * @param {number} step What it is rounded to.
 * @param {boolean} [isPreview] Whether a drag is still going on.
 */
export function setOwnOrder(order, step, isPreview) {
  const value = Number((Math.max(Math.round(order / step), 0) * step).toPrecision(14));
  showIn("order", value);
  outbox.send({ key: "order", value, isPreview });
}

/**
 * @param {import("./plot.js").Plot} plot
 * @param {() => number} step What orders are rounded to.
 */
export function pointAlong(plot, step) {
  let start = 0;
  let state = /** @type {"idle" | "touching" | "dragging"} */ ("idle");
  let last = 0;

  /** Where the pointer is, in shares of the plot area. @param {PointerEvent} event */
  function placeOf({ clientX, clientY }) {
    const box = plot.root.getBoundingClientRect();
    const { l = 0, r = 0, t = 0, b = 0 } = plot.spec?.layout.margin ?? {};
    const { scale } = plot;
    const across = (clientX - box.left - l * scale) / (box.width - (l + r) * scale);
    const down = (clientY - box.top - t * scale) / (box.height - (t + b) * scale);
    return { across, inside: [across, down].every((share) => share >= 0 && share <= 1) };
  }

  /** @param {PointerEvent} event @param {boolean} isPreview */
  function send(event, isPreview) {
    const [low, high] = plot.spec?.layout.xaxis.range ?? [0, 0];
    last = low + Math.min(Math.max(placeOf(event).across, 0), 1) * (high - low);
    setOwnOrder(last, step(), isPreview);
  }

  const { root } = plot;
  root.classList.add("pointable");
  root.onpointerdown = (event) => {
    if (event.button || !placeOf(event).inside) return;
    event.preventDefault(); // Or Plotly starts a drag of its own.
    root.setPointerCapture(event.pointerId);
    root.classList.add("pointed");
    start = event.clientX;
    state = event.pointerType === "touch" ? "touching" : "dragging";
    if (state === "dragging") send(event, true);
  };
  root.onpointermove = (event) => {
    if (state === "idle" && event.pointerType !== "touch") root.classList.remove("pointed");
    if (state === "touching" && Math.abs(event.clientX - start) > SLOP) state = "dragging";
    if (state === "dragging") send(event, true);
  };
  root.onpointerup = (event) => {
    if (state !== "idle") send(event, false);
    state = "idle";
  };
  root.onpointercancel = () => {
    if (state === "dragging") setOwnOrder(last, step());
    state = "idle";
  };
}
