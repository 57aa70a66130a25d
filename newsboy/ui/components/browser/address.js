// The app's address and history, which differ when it is in an iframe or behind a proxy.

/** Community Cloud shows every app in an iframe of its own, under this path. */
const CLOUD_PATH = "/~/+";

const isInCloudsIframe = location.pathname.startsWith(CLOUD_PATH) && parent === top;
const isEmbedded = parent !== window && !isInCloudsIframe;

let hasJustGoneBack = false;
addEventListener("popstate", () => {
  hasJustGoneBack = true;
});
function noteAction() {
  hasJustGoneBack = false;
}
for (const type of ["pointerdown", "click", "keydown", "input"]) {
  addEventListener(type, noteAction, { capture: true });
}

// Streamlit makes a Back step of every change of the address.
const { pushState, replaceState } = history;
history.pushState = (state, title, address) => {
  // An embedded page would fill the course page's history with them. And after Back, Python tidies
  // the address, where a new step would stop the visitor from going back any further.
  if (isEmbedded || hasJustGoneBack) return replaceState.call(history, state, title, address);
  if (new URL(address ?? "", location.href).pathname === location.pathname) markAsLeft();
  pushState.call(history, state, title, address);
};

/** Lets Python tell Back from an address that only lags behind. See state/address_bar.py. */
function markAsLeft() {
  const address = new URL(location.href);
  if (!address.search) return;
  address.searchParams.set("back", "true");
  replaceState.call(history, history.state, "", address);
}

/**
 * The address that others can open, ending in a slash. It cannot be told on the first page, whose
 * path does not end in the page's name.
 * @param {string} page
 */
export function appAddress(page) {
  if (!location.pathname.endsWith(`/${page}`)) return null;
  return new URL(".", location.href).href.replace(CLOUD_PATH, "");
}
