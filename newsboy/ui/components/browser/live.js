// Builds each view once, and gives it the newest data: its own, or an update. See ../live.py.

/** @typedef {{view: string, place?: string, edition?: string, updates?: Updates}} ViewData */
/** @typedef {Record<string, ViewData>} Updates */

/** The views that can take updates, by their keys. @type {Map<string, [View, string]>} */
const views = new Map();
/** The last update for each key, with the edition of the page that it is for. */
const updates = /** @type {Map<string, [ViewData, string]>} */ (new Map());
/** Whether an edit has been answered without a whole run, so that the page's links are old. */
let isBehind = false;
let shownEdition = "";
/** @type {(() => void) | null} */
let afterWholeRun = null;

export function hasOldLinks() {
  return isBehind;
}

/** @param {() => void} action It replaces any that is waiting already. */
export function whenDrawnWhole(action) {
  afterWholeRun = action;
}

/** @param {View} view @param {ViewData} data */
export function update(view, data) {
  const { place: key, edition } = data;
  if (!key || !edition) return view.update(data);
  views.set(key, [view, edition]);
  // Streamlit repeats a view's own data when the theme changes, and that may be out of date.
  const [newer, itsEdition] = updates.get(key) ?? [];
  view.update(itsEdition === edition ? newer : data);
  if (data.updates) handOn(data.updates, edition);
}

/** @param {View} view @param {ViewData} data */
export function remove(view, { place: key = "" }) {
  if (views.get(key)?.[0] === view) views.delete(key);
  view.remove?.();
}

/** Another page has opened. */
export function forget() {
  isBehind = false;
}

/** @param {Updates} newUpdates @param {string} edition */
function handOn(newUpdates, edition) {
  for (const [key, data] of Object.entries(newUpdates)) {
    updates.set(key, [data, edition]);
    const [view, itsEdition] = views.get(key) ?? [];
    if (itsEdition === edition) view?.update(data);
    isBehind = true;
  }
  if (edition === shownEdition) return;
  shownEdition = edition;
  isBehind = Object.keys(newUpdates).length > 0;
  // The links are above the figures, so they are new by the next frame.
  if (afterWholeRun) requestAnimationFrame(afterWholeRun);
  afterWholeRun = null;
}
