// A figure with all its text, lines and margins made larger or smaller.

/** The keys of a Plotly figure whose numbers are pixels. A `width` is only in a `line`. */
const PIXEL_KEYS = new Set("size xshift yshift l r t b pad standoff ax ay arrowwidth".split(" "));
/** These hold data, which may be long. */
const DATA_KEYS = new Set(["x", "y", "z", "customdata", "text"]);

/**
 * @template T
 * @param {T} part A figure, or any part of one.
 * @param {number} zoom
 * @param {string} [parentKey]
 * @returns {T}
 */
export function zoomed(part, zoom, parentKey = "") {
  if (zoom === 1 || typeof part !== "object" || part === null) return part;
  if (Array.isArray(part)) return /** @type {T} */ (part.map((item) => zoomed(item, zoom)));
  const entries = Object.entries(part).map(([key, value]) => {
    if (DATA_KEYS.has(key)) return [key, value];
    const isPixels = PIXEL_KEYS.has(key) || (key === "width" && parentKey === "line");
    if (isPixels && typeof value === "number") return [key, value * zoom];
    if (isPixels && Array.isArray(value)) return [key, value.map((size) => size * zoom)];
    return [key, zoomed(value, zoom, key)];
  });
  return Object.fromEntries(entries);
}
