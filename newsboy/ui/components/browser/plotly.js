// Fetching Plotly.js, for as long as it takes. Nothing is fetched until a figure asks for it.

const FIRST_RETRY_MS = 1000;
const LONGEST_RETRY_MS = 8000;
/** A download that has been silent for this long is given up, and started again. */
const LONGEST_SILENCE_MS = 15000;
/** The addresses are relative to the app. Streamlit changes the page's own address later on. */
const APP = document.baseURI;

/** @type {Promise<unknown> | undefined} */
let queue;

/**
 * Starts the download, unless it has begun. Until it works, the page is marked as failing.
 * @param {string[]} addresses Copies of the file, the best one first.
 */
export function loadPlotly(addresses) {
  queue ??= keepTrying(addresses);
}

/** Waits for Plotly. First drawings go one by one, so that each is seen as soon as it is ready. */
export function takeTurn() {
  const turn = queue;
  queue = turn?.then(() => sleep(0));
  return turn;
}

/** @param {string[]} addresses */
async function keepTrying(addresses) {
  let pause = FIRST_RETRY_MS;
  while (!(await loadFromAny(addresses))) {
    document.documentElement.toggleAttribute("data-plotly-failing", true);
    await sleep(pause);
    pause = Math.min(2 * pause, LONGEST_RETRY_MS);
  }
  document.documentElement.removeAttribute("data-plotly-failing");
}

/** @param {string[]} addresses */
async function loadFromAny(addresses) {
  for (const address of addresses) {
    // An address holds Plotly's version, so a cached copy is never out of date. But it may be a
    // Wi-Fi sign-in page, which "reload" then replaces.
    for (const cache of /** @type {const} */ (["force-cache", "reload"])) {
      await download(new URL(address, APP), cache).then(run, () => {});
      if ("Plotly" in window) return true;
    }
  }
  return false;
}

/** @param {URL} address @param {RequestCache} cache */
async function download(address, cache) {
  const request = new AbortController();
  let timer = 0;
  const restartTimer = () => {
    clearTimeout(timer);
    timer = setTimeout(() => request.abort(), LONGEST_SILENCE_MS);
  };
  restartTimer();
  try {
    const { ok, headers, body } = await fetch(address, { cache, signal: request.signal });
    if (!ok || !body || headers.get("Content-Type")?.includes("html")) {
      throw new Error("The answer is not Plotly.js.");
    }
    const isPacked = address.pathname.endsWith(".gz");
    const reader = (
      isPacked ? body.pipeThrough(new DecompressionStream("gzip")) : body
    ).getReader();
    const chunks = [];
    for (let read = await reader.read(); !read.done; read = await reader.read()) {
      chunks.push(read.value);
      restartTimer();
    }
    return new Blob(chunks, { type: "text/javascript" });
  } finally {
    clearTimeout(timer);
  }
}

/** @param {Blob} code */
async function run(code) {
  const script = document.createElement("script");
  script.src = URL.createObjectURL(code);
  await new Promise((done) => {
    script.onload = script.onerror = done;
    document.head.append(script);
  });
  URL.revokeObjectURL(script.src);
}

/** @param {number} milliseconds */
function sleep(milliseconds) {
  return new Promise((wake) => setTimeout(wake, milliseconds));
}
