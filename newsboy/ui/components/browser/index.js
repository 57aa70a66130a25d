// What Python mounts. Each export is a Streamlit component.

import { element } from "./dom.js";

export { animation } from "./animation.js";
export { figures } from "./figures.js";
export { host } from "./host.js";
export { numbers } from "./numbers.js";
export { loadPlotly } from "./plot.js";

const href = new URL("components.css", import.meta.url).href;
await new Promise((done) => {
  document.head.append(element("link", { rel: "stylesheet", href, onload: done, onerror: done }));
});
