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

  /** @param {{ack: string, base: string, page: string}} data */
  update({ ack, base, page }) {
    outbox.acknowledge(ack);
    // In a frame or behind a proxy, only the browser knows the app's address. It can be told from
    // that of any page but the first, whose path does not end in a name.
    const own = new URL(".", location.href).href.replace(CLOUD_PATH, "");
    const isNamed = location.pathname.endsWith(`/${page}`);
    if (isNamed && base !== own) outbox.send({ key: "base", value: own });
  }
}
