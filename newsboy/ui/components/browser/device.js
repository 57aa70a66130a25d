// The secret that identifies this browser in a class room. It survives a reload or a new tab.

import { keep, recall } from "./storage.js";

function secret() {
  if (!recall("device")) keep("device", crypto.getRandomValues(new Uint32Array(5)).join("-"));
  return recall("device");
}

export class Device {
  /** @param {Mount} mount */
  constructor({ setStateValue }) {
    this.sendSecret = () => setStateValue("secret", secret());
  }

  /** @param {{known: boolean}} data */
  update({ known }) {
    if (known) dropTicket();
    else this.sendSecret();
  }
}

/**
 * Removes a new room's ticket from the address, once it has made this browser the host.
 * Python cannot do that without adding an entry to the browser's history.
 */
function dropTicket() {
  const address = new URL(location.href);
  if (!address.searchParams.has("ticket")) return;
  address.searchParams.delete("ticket");
  history.replaceState(history.state, "", address);
}
