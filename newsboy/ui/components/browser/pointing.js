// Setting your own order by clicking or dragging along a figure's order axis.

import * as outbox from "../messaging/outbox.js";
import { showIn } from "./box.js";

/** A touch becomes a drag once it moves this far sideways. Until then it may start a scroll. */
const DRAG_THRESHOLD_PX = 8;

/**
 * @param {number} order
 * @param {number} step The order is rounded to a multiple of this.
 * @param {boolean} [isPreview] Whether a drag is still going on.
 */
export function setOwnOrder(order, step, isPreview) {
  // Keeping 14 digits turns 0.30000000000000004 into 0.3.
  const value = Number((Math.max(Math.round(order / step), 0) * step).toPrecision(14));
  showIn("order", value);
  outbox.send({ key: "order", value, isPreview, isNumber: true });
}

/**
 * Lets a click or a drag in this plot set the visitor's own order.
 * @param {import("./plot.js").Plot} plot
 * @param {() => {step: number, shift: number}} getScale An order is its place on the axis plus the
 *   shift, rounded to a multiple of the step.
 */
export function enableOrderDragging(plot, getScale) {
  let startX = 0;
  let state = /** @type {"idle" | "touching" | "dragging"} */ ("idle");
  let lastOrder = 0;

  /**
   * Where the pointer is. `xShare` is 0 at the left edge of the plot area, and 1 at the right.
   * @param {PointerEvent} event
   */
  function positionOf({ clientX, clientY }) {
    const bounds = plot.root.getBoundingClientRect();
    const { l = 0, r = 0, t = 0, b = 0 } = plot.spec?.layout.margin ?? {};
    const { zoom: scale } = plot;
    const xShare = (clientX - bounds.left - l * scale) / (bounds.width - (l + r) * scale);
    const yShare = (clientY - bounds.top - t * scale) / (bounds.height - (t + b) * scale);
    return { xShare, isInside: [xShare, yShare].every((share) => share >= 0 && share <= 1) };
  }

  /** @param {PointerEvent} event @param {boolean} isPreview */
  function send(event, isPreview) {
    const [low, high] = plot.spec?.layout.xaxis.range ?? [0, 0];
    const { step, shift } = getScale();
    lastOrder = low + Math.min(Math.max(positionOf(event).xShare, 0), 1) * (high - low) + shift;
    setOwnOrder(lastOrder, step, isPreview);
  }

  const { root } = plot;
  root.classList.add("pointable");
  root.onpointerdown = (event) => {
    if (event.button !== 0 || !positionOf(event).isInside) return;
    event.preventDefault(); // Otherwise Plotly would start a drag of its own.
    root.setPointerCapture(event.pointerId);
    root.classList.add("hides-hover");
    startX = event.clientX;
    state = event.pointerType === "touch" ? "touching" : "dragging";
    if (state === "dragging") send(event, true);
  };
  root.onpointermove = (event) => {
    if (state === "idle" && event.pointerType !== "touch") root.classList.remove("hides-hover");
    const distance = Math.abs(event.clientX - startX);
    if (state === "touching" && distance > DRAG_THRESHOLD_PX) state = "dragging";
    if (state === "dragging") send(event, true);
  };
  root.onpointerup = (event) => {
    if (state !== "idle") send(event, false);
    state = "idle";
  };
  root.onpointercancel = () => {
    if (state === "dragging") setOwnOrder(lastOrder, getScale().step);
    state = "idle";
  };
}
