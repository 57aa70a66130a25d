// Setting your own order by clicking or dragging along a figure's order axis.

import { ownOrderBox } from "./box.js";

/** A touch becomes a drag once it moves this far sideways. Until then it may start a scroll. */
const DRAG_THRESHOLD_PX = 8;
/** The share of an axis, at each end, that is only room for markers. */
const PADDING = 0.03 / 1.06;

/**
 * Lets a click or a drag in this plot set the visitor's own order.
 * @param {import("./plot.js").Plot} plot
 * @param {() => number} getShift An order is its place on the axis plus this.
 */
export function enableOrderDragging(plot, getShift) {
  let startX = 0;
  let state = /** @type {"idle" | "touching" | "dragging"} */ ("idle");
  let lastOrder = 0;
  /** The axes as the drag found them, which hold for as long as it lasts. */
  let layout = plot.spec?.layout;

  /**
   * Where the pointer is. `xShare` is 0 at the left edge of the plot area, and 1 at the right.
   * @param {PointerEvent} event
   */
  function positionOf({ clientX, clientY }) {
    const bounds = plot.root.getBoundingClientRect();
    const { l = 0, r = 0, t = 0, b = 0 } = layout?.margin ?? {};
    const { zoom: scale } = plot;
    const xShare = (clientX - bounds.left - l * scale) / (bounds.width - (l + r) * scale);
    const yShare = (clientY - bounds.top - t * scale) / (bounds.height - (t + b) * scale);
    return { xShare, isInside: [xShare, yShare].every((share) => share >= 0 && share <= 1) };
  }

  /** @param {PointerEvent} event @param {boolean} isDragged */
  function send(event, isDragged) {
    const [low, high] = layout?.xaxis.range ?? [0, 0];
    const share = Math.min(Math.max(positionOf(event).xShare, PADDING), 1 - PADDING);
    lastOrder = low + share * (high - low) + getShift();
    ownOrderBox?.point(lastOrder, isDragged);
  }

  const { root } = plot;
  root.classList.add("pointable");
  root.onpointerdown = (event) => {
    layout = plot.spec?.layout;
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
    if (state === "dragging") ownOrderBox?.point(lastOrder, false);
    state = "idle";
  };
}
