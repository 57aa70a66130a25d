// The page's one link to the server, and good manners inside somebody else's page.

import * as outbox from "./outbox.js";

/** Community Cloud shows every app in a frame of its own, under this path. */
const CLOUD_PATH = "/~/+";

const isCloudsOwnFrame = location.pathname.startsWith(CLOUD_PATH) && parent === top;
const isGuest = parent !== window && !isCloudsOwnFrame;

// A frame shares its host's history, so each edit would be a Back step of the course page.
if (isGuest) history.pushState = history.replaceState;

let shownPath = location.pathname;
addEventListener("popstate", () => outbox.holdForLink(location.pathname === shownPath));
/** @param {Event} event */
function holdAtPageLink({ target }) {
  const link = target instanceof Element && target.closest(".st-key-navigation a");
  if (link) outbox.holdForLink(document.title.startsWith(`${link.textContent} ·`));
}
// A box sends its text as the pointer goes down, and that letter could still overtake the click.
addEventListener("pointerdown", holdAtPageLink, { capture: true });
addEventListener("click", holdAtPageLink, { capture: true });

export class Host {
  /** @param {Mount} mount */
  constructor({ setTriggerValue }) {
    shownPath = location.pathname;
    outbox.connect((letter) => setTriggerValue("letter", letter));
  }

  /** @param {{ack: string, base: string}} data */
  update({ ack, base }) {
    outbox.acknowledge(ack);
    // In a frame, Streamlit takes the host's address for the app's.
    const own = new URL(".", location.href).href.replace(CLOUD_PATH, "");
    if (isGuest && base !== own) outbox.send({ key: "base", value: own });
  }
}
