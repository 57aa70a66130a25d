// Fetching Plotly.js. It imports nothing, so that the download starts at once.

/** Has Chromium compile it all in the background, and not piecemeal while the page waits. */
const COMPILE_HINT = "//# allFunctionsCalledOnLoad\n";

const isOwnServer = ["localhost", "127.0.0.1"].includes(location.hostname);
/** Compressing the file takes longer than it saves on one machine. A range comes uncompressed. */
const headers = new Headers(isOwnServer ? { Range: "bytes=0-" } : {});

/** @type {Promise<unknown>} */
let loading;

/** @param {string} address It holds Plotly's version, so a cached copy is always good. */
export function loadPlotly(address) {
  loading ??= fetchScript(address);
}

/** @param {string} address @returns {Promise<unknown>} */
async function fetchScript(address) {
  // Streamlit sends no lifetime with the file, so a script tag would fetch it on every visit.
  for (let cache = /** @type {RequestCache} */ ("force-cache"); ; cache = "reload") {
    const code = await fetch(address, { cache, headers })
      .then((response) => (response.ok ? response.blob() : null))
      .catch(() => null);
    if (code) {
      const src = URL.createObjectURL(new Blob([COMPILE_HINT, code], { type: code.type }));
      const script = Object.assign(document.createElement("script"), { src });
      document.head.append(script);
      return new Promise((loaded) => script.addEventListener("load", loaded));
    }
    await new Promise((wake) => setTimeout(wake, 2000));
  }
}

/** First drawings go one after another, so that each is seen as soon as it is ready. */
export function takeTurn() {
  const turn = loading;
  loading = turn.then(() => new Promise((next) => setTimeout(next)));
  return turn;
}
