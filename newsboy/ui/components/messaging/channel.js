// The invisible component that carries messages, and holds them back while the page changes.

import { appAddress } from "../browser/address.js";
import { isAwaitingAnswer, repeatPresses, whenAnswered } from "../browser/download.js";
import * as outbox from "./outbox.js";

let shownPath = location.pathname;
addEventListener("popstate", () => outbox.holdForLink(location.pathname === shownPath));

/** @param {Event} event */
function holdAtPageLink(event) {
  const { target } = event;
  const link = target instanceof Element && target.closest(".st-key-navigation a");
  if (!(link instanceof HTMLElement)) return;
  if (!isAwaitingAnswer()) {
    outbox.holdForLink(document.title.startsWith(`${link.textContent} ·`));
  } else if (event.type === "click") {
    // Only this page can make the file that was just asked for, so the link waits for it.
    event.preventDefault();
    event.stopPropagation();
    whenAnswered(() => link.click());
  }
}
// A box sends its text as the pointer goes down, and that message could still overtake the click.
addEventListener("pointerdown", holdAtPageLink, { capture: true });
addEventListener("click", holdAtPageLink, { capture: true });

export class Channel {
  /** @param {Mount} mount */
  constructor({ setTriggerValue }) {
    shownPath = location.pathname;
    outbox.connect((message) => setTriggerValue("message", message));
  }

  /** @param {{acknowledged: string, appAddress: string, page: string}} data */
  update(data) {
    outbox.acknowledge(data.acknowledged);
    const isNewVisit = !data.acknowledged;
    if (isNewVisit) repeatPresses();
    const address = appAddress(data.page);
    if (address && address !== data.appAddress) outbox.send({ key: "app_address", value: address });
  }
}
