// Saving a figure for a slide or a paper, with the problem's inputs in a caption under it.

import { NOT_OFFERED, press, showRefusal } from "./download.js";

/** The figure is laid out at this size, and a PNG is then enlarged to that of a slide. */
const SIZE_PX = { width: 800, height: 450 };
const PNG_SCALE = 1920 / SIZE_PX.width;
/** So many letters fit in the widest font that a viewer may put in place of the page's own. */
const CAPTION = { size: 12, lineHeight: 16, lettersPerLine: 96 };
/** An arrow into a tray, on Plotly's grid of 1,000 units. */
const SVG_ICON = {
  width: 1000,
  height: 1000,
  path: "M430 80h140v380h170L500 720 260 460h170zM100 800h800v120H100z",
};

/**
 * The buttons for Plotly's mode bar. Like any download, a figure waits for all that was entered.
 * @param {string} name
 * @param {() => {data: object[], layout: Spec["layout"], caption: string} | undefined} getFigure
 */
export function saveButtons(name, getFigure) {
  /** @param {string} format */
  function save(format) {
    const figure = getFigure();
    if (!figure) return showRefusal(NOT_OFFERED);
    const scale = format === "png" ? PNG_SCALE : 1;
    const options = { format, filename: `newsboy-${name}`, scale, ...SIZE_PX };
    const layout = withCaption(figure.layout, figure.caption);
    Plotly.downloadImage({ data: figure.data, layout }, options);
  }
  return ["png", "svg"].map((format) => ({
    name: `Save as ${format.toUpperCase()}`,
    icon: format === "png" ? Plotly.Icons.camera : SVG_ICON,
    // The pause lets the figures take what has come with the answer.
    click: () => press(`figure:${name}.${format}`, () => setTimeout(save, 0, format)),
  }));
}

/** @param {Spec["layout"]} layout @param {string} caption */
function withCaption(layout, caption) {
  const lines = caption.match(new RegExp(`\\S.{0,${CAPTION.lettersPerLine}}(?= |$)`, "g"));
  if (!lines) return layout;
  const { margin, annotations = [] } = layout;
  const note = {
    text: lines.join("<br>"),
    font: { size: CAPTION.size },
    align: "left",
    showarrow: false,
    ...{ xref: "paper", x: 0, xanchor: "left" },
    ...{ yref: "paper", y: 0, yanchor: "top", yshift: -margin.b - 4 },
  };
  const b = margin.b + 14 + CAPTION.lineHeight * lines.length;
  return { ...layout, margin: { ...margin, b }, annotations: [...annotations, note] };
}
