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
    if (!known) this.tell();
  }
}
