/** What Streamlit hands to a component, each time that its data or the theme changes. */
interface Mount {
  data: Uint8Array;
  parentElement: HTMLElement;
  setStateValue(name: string, value: unknown): void;
  setTriggerValue(name: string, value: unknown): void;
}

/** The scripts by their names, and the styles. */
interface Code {
  files: Record<string, string>;
  style: string;
}

interface View {
  update(data: unknown): void;
  remove?(): void;
}

/** See `Edit` in ui/state/edits.py. A box sends its text, since only Python reads numbers. */
interface Edit {
  key: string;
  value: number | string;
  isFromSlider?: boolean;
  isNumber?: boolean;
  isRestored?: boolean;
  /** Each press of a button counts, so a later edit of the same key does not replace this one. */
  isSubmission?: boolean;
  context?: string;
}

/** See `NumberBox` in ../__init__.py. */
interface NumberBox {
  key: string;
  label: string;
  text: string;
  value: number | null;
  help: string;
  slider: [low: number, high: number, step: number] | null;
  step: number;
  signed: boolean;
  disabled: boolean;
  placeholder: string;
  button: string;
  ends: string[];
  note: string;
  choices: string[];
  context: string;
  is_list: boolean;
  is_kept: boolean;
}

/** See `InputCell` and `InputRow` in ../__init__.py. */
interface InputCell {
  key: string;
  label: string;
  text: string;
  is_typed: boolean;
  placeholder: string;
  is_wrong: boolean;
  is_signed: boolean;
  is_tick: boolean;
}

interface InputRow {
  name: string;
  cells: InputCell[];
  note: string;
}

/** See `Pointing` and `Action` in ../__init__.py. */
interface Pointing {
  at: "axis" | "points";
  order_at_zero: number;
}

interface Action {
  key: string;
  value: string;
  label: string;
  help: string;
  is_primary: boolean;
}

interface DownloadedFile {
  name: string;
  base64: string;
}

interface DownloadAnswer {
  key: string;
  id: string;
  file: DownloadedFile | null;
  refusal: string;
}

/** A slider as it stands. It is sliding until its release is sent, and dragged by a pointer. */
interface Thumb {
  key: string;
  value: number;
  track: [low: number, high: number, step: number];
  isSliding: boolean;
  isDragged: boolean;
}

/** See `View.frame` in ui/pages/explore/view.py, and figures/sketch.py. */
interface Frame {
  value: number;
  html: string;
  sketches: Record<string, string>;
}

interface Spec {
  data: object[];
  /** What a saved figure has in its layout instead. */
  saved?: object;
  layout: {
    meta: string;
    height: number;
    margin: { l: number; r: number; t: number; b: number };
    font: object;
    annotations?: object[];
    yaxis: object;
    xaxis: { range: [number, number] };
  };
}

interface PlotElement extends HTMLElement {
  on(event: string, handle: (event: { points: { customdata?: number }[] }) => void): void;
}

declare const Plotly: {
  react(plot: HTMLElement, data: object[], layout: object, config: object): Promise<PlotElement>;
  downloadImage(figure: object, options: object): Promise<string>;
  Icons: Record<string, object>;
  purge(plot: HTMLElement): void;
};
