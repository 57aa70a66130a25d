// The page's one link to the server, and good manners inside somebody else's page.

import * as outbox from "./outbox.js";

/** Community Cloud shows every app in a frame of its own, under this path. */
const CLOUD_PATH = "/~/+";

const isCloudsOwnFrame = location.pathname.startsWith(CLOUD_PATH) && parent === top;
const isGuest = parent !== window && !isCloudsOwnFrame;

// A frame shares its host's history, so each edit would be a Back step of the course page.
if (isGuest) history.pushState = history.replaceState;

addEventListener("popstate", outbox.holdForPageSwitch);
addEventListener(
  "click",
  ({ target }) => {
    if (target instanceof Element && target.closest(".st-key-navigation a")) {
      outbox.holdForPageSwitch();
    }
  },
  { capture: true },
);

/** @type {string | undefined} */
let connectedTo;

/** @param {Mount<{ack: string, page: string, base: string | null}>} mount */
export function host({ data, setTriggerValue }) {
  outbox.acknowledge(data.ack);
  if (connectedTo !== data.page) outbox.connect((letter) => setTriggerValue("letter", letter));
  connectedTo = data.page;
  // In a frame, Streamlit takes the host's address for the app's.
  const base = new URL(".", location.href).href.replace(CLOUD_PATH, "");
  if (isGuest && data.base !== base) outbox.send({ key: "base", value: base });
}
