// What Streamlit mounts: one entry for all the components.

import { Animation } from "./animation.js";
import { Device } from "./device.js";
import { element } from "./dom.js";
import { Figures } from "./figures.js";
import { Host } from "./host.js";
import { Numbers } from "./numbers.js";

/** @type {Record<string, new (mount: Mount) => View>} */
const VIEWS = {
  animation: Animation,
  device: Device,
  figures: Figures,
  host: Host,
  numbers: Numbers,
};
/** @type {WeakMap<HTMLElement, View>} */
const built = new WeakMap();

const href = new URL("components.css", import.meta.url).href;
const styled = new Promise((done) => {
  document.head.append(element("link", { rel: "stylesheet", href, onload: done, onerror: done }));
});

/** Builds a view once, and then updates it in place. @param {Mount} mount */
export async function mount(mount) {
  await styled;
  const data = JSON.parse(new TextDecoder().decode(mount.data));
  const view = built.get(mount.parentElement) ?? new VIEWS[data.view](mount);
  built.set(mount.parentElement, view);
  view.update(data);
  return () => view.remove?.();
}
