// The secret that identifies this browser in a class room. It survives a reload or a new tab.

const STORAGE_KEY = "newsboy-device";
const newSecret = crypto.getRandomValues(new Uint32Array(5)).join("-");

function secret() {
  try {
    if (!localStorage.getItem(STORAGE_KEY)) localStorage.setItem(STORAGE_KEY, newSecret);
    return localStorage.getItem(STORAGE_KEY);
  } catch {
    // Storage is blocked, so the room knows this browser only until the page is reloaded.
    return newSecret;
  }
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
