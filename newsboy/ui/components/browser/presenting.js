// The keys for presenting. They work the page's own controls, so that both always agree.

/** A presenter's remote sends these two. @type {Record<string, number>} */
const FIGURE_STEPS = { PageDown: 1, PageUp: -1 };
/** @type {Record<string, number>} */
const INPUT_STEPS = { ArrowDown: 1, ArrowUp: -1 };

/** @param {() => void} leave @param {AbortSignal} signal Ends the listening. */
export function followPresentersKeys(leave, signal) {
  /** @param {KeyboardEvent} event */
  function follow(event) {
    const { key, target } = event;
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const isTyping = target instanceof HTMLInputElement && target.type === "text";
    if (key === "Escape") leave();
    // Leaving the box sends its number, and gives the keys back to the figures.
    else if (key === "Enter" && isTyping) target.blur();
    else if (key in FIGURE_STEPS) stepFigure(FIGURE_STEPS[key]);
    else if (isTyping) return;
    else if (/^[1-9]$/.test(key)) figureTabs()[Number(key) - 1]?.click();
    else if (key in INPUT_STEPS) stepInput(INPUT_STEPS[key]);
    else if (key === "ArrowLeft" || key === "ArrowRight") stepSlider(key === "ArrowRight" ? 1 : -1);
    else return;
    event.preventDefault();
  }
  addEventListener("keydown", follow, { capture: true, signal });
}

function figureTabs() {
  const tabs = /** @type {NodeListOf<HTMLElement>} */ (
    document.querySelectorAll(".newsboy-figures .tabs button")
  );
  return [...tabs].filter((tab) => tab.offsetWidth);
}

/** @param {number} step */
function stepFigure(step) {
  const tabs = figureTabs();
  const place = tabs.findIndex((tab) => tab.getAttribute("aria-pressed") === "true");
  tabs[(place + step + tabs.length) % tabs.length]?.click();
}

/** @param {number} step */
function stepInput(step) {
  const menu = document.querySelector(".st-key-one_slider select");
  if (!(menu instanceof HTMLSelectElement)) return;
  menu.selectedIndex = (menu.selectedIndex + step + menu.length) % menu.length;
  menu.dispatchEvent(new Event("change"));
}

/** @param {number} step */
function stepSlider(step) {
  const slider = document.querySelector(".st-key-one_slider > * :not([hidden]) > [type=range]");
  if (!(slider instanceof HTMLInputElement)) return;
  slider.stepUp(step);
  slider.dispatchEvent(new Event("input"));
}
