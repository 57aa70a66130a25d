// The app's address and history, which differ when it is in an iframe or behind a proxy.

/** Community Cloud shows every app in an iframe of its own, under this path. */
const CLOUD_PATH = "/~/+";

const isInCloudsIframe = location.pathname.startsWith(CLOUD_PATH) && parent === top;
const isEmbedded = parent !== window && !isInCloudsIframe;

// An iframe shares its history with the course page, where each edit would become a Back step.
if (isEmbedded) history.pushState = history.replaceState;

/**
 * The address that others can open, ending in a slash. It cannot be told on the first page, whose
 * path does not end in the page's name.
 * @param {string} page
 */
export function appAddress(page) {
  if (!location.pathname.endsWith(`/${page}`)) return null;
  return new URL(".", location.href).href.replace(CLOUD_PATH, "");
}
