// The secret that this browser is known by in a class room. A reload or a new tab finds it again.

const NAME = "newsboy-device";
const fresh = crypto.getRandomValues(new Uint32Array(5)).join("-");

function secret() {
  try {
    if (!localStorage.getItem(NAME)) localStorage.setItem(NAME, fresh);
    return localStorage.getItem(NAME);
  } catch {
    return fresh; // Where storage is blocked, a seat lasts until the page is reloaded.
  }
}

export class Device {
  /** @param {Mount} mount */
  constructor({ setStateValue }) {
    this.tell = () => setStateValue("secret", secret());
  }

  /** @param {{known: boolean}} data */
  update({ known }) {
    if (known) dropTicket();
    else this.tell();
  }
}

/** A new room's ticket has now made this browser its host. Python could not drop it from the
 * address without adding a Back step. */
function dropTicket() {
  const address = new URL(location.href);
  if (!address.searchParams.has("ticket")) return;
  address.searchParams.delete("ticket");
  history.replaceState(history.state, "", address);
}
