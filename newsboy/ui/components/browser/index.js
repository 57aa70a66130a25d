// All the components, by the names under which Python mounts them.

import { Channel } from "../messaging/channel.js";
import { Actions } from "./actions.js";
import { Animation } from "./animation.js";
import { Countdown } from "./countdown.js";
import { DemandTable } from "./demand-table.js";
import { Device } from "./device.js";
import { Delivery, DownloadButton } from "./download.js";
import { Figures } from "./figures.js";
import { Frames } from "./frames.js";
import { InputTable } from "./input-table.js";
import * as live from "./live.js";
import { Markup } from "./markup.js";
import { Numbers } from "./numbers.js";
import { TextBox } from "./text-box.js";
import { putTypedTextFirst } from "./typing.js";

putTypedTextFirst();

/** @type {Record<string, new (mount: Mount) => View>} */
const VIEWS = {
  actions: Actions,
  animation: Animation,
  channel: Channel,
  countdown: Countdown,
  delivery: Delivery,
  demandTable: DemandTable,
  device: Device,
  downloadButton: DownloadButton,
  figures: Figures,
  frames: Frames,
  inputTable: InputTable,
  markup: Markup,
  numbers: Numbers,
  textBox: TextBox,
};
/** @type {WeakMap<HTMLElement, View>} */
const built = new WeakMap();

/**
 * Builds a view once, and then updates it in place.
 * @param {Mount} mount
 * @param {import("./live.js").ViewData} data
 */
export function show(mount, data) {
  const view = built.get(mount.parentElement) ?? new VIEWS[data.view](mount);
  built.set(mount.parentElement, view);
  live.update(view, data);
  return () => live.remove(view, data);
}
