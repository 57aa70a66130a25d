// Behaving well inside somebody else's page.

/** Community Cloud shows every app in a frame of its own, under this path. */
const CLOUD_PATH = "/~/+";

const isCloudsOwnFrame = location.pathname.startsWith(CLOUD_PATH) && parent === top;
const isGuest = parent !== window && !isCloudsOwnFrame;

// A frame shares its host's history, so each edit would be a Back step of the course page.
if (isGuest) history.pushState = history.replaceState;

/**
 * In a frame, Streamlit takes the host's address for the app's.
 * @param {{data: {base: string | null}, setStateValue: (name: string, value: string) => void}} host
 */
export default function reportAddress({ data, setStateValue }) {
  const base = new URL(".", location.href).href.replace(CLOUD_PATH, "");
  if (isGuest && data.base !== base) setStateValue("base", base);
}
