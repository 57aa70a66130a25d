// The invisible component that carries messages, and holds them back while the page changes.

import { appAddress } from "../browser/address.js";
import { isAwaitingAnswer, repeatPresses, whenAnswered } from "../browser/download.js";
import * as live from "../browser/live.js";
import * as outbox from "./outbox.js";

let shownPath = location.pathname;
addEventListener("popstate", () => outbox.holdForLink(location.pathname === shownPath));

/** @param {Event} event */
function holdAtPageLink(event) {
  const { target } = event;
  const link = target instanceof Element && target.closest(".st-key-navigation a");
  if (!(link instanceof HTMLElement)) return;
  if (!isAwaitingAnswer() && !live.hasOldLinks()) {
    outbox.holdForLink(document.title.startsWith(`${link.textContent} ·`));
  } else if (event.type === "click") {
    // Only this page can make a file that was just asked for, or renew its links. So the link waits.
    event.preventDefault();
    event.stopPropagation();
    renewLinks(event);
    (isAwaitingAnswer() ? whenAnswered : live.whenDrawnWhole)(() => link.click());
  }
}

/** As soon as the visitor nears a link, so that it can also be copied or opened in a new tab. */
function renewLinks(/** @type {Event} */ { target }) {
  const isNear = target instanceof Element && target.closest(".st-key-navigation a");
  if (isNear && live.hasOldLinks() && !outbox.isPending("whole_run")) {
    outbox.send({ key: "whole_run", value: "" });
  }
}
addEventListener("pointerover", renewLinks, { capture: true });
addEventListener("focusin", renewLinks, { capture: true });
// A box sends its text as the pointer goes down, and that message could still overtake the click.
addEventListener("pointerdown", holdAtPageLink, { capture: true });
addEventListener("click", holdAtPageLink, { capture: true });

export class Channel {
  /** @param {Mount} mount */
  constructor({ setTriggerValue }) {
    shownPath = location.pathname;
    live.forget();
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
