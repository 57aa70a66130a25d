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

/** A number from a slider or a figure, or the text of a box. Only Python reads numbers. */
interface Edit {
  key: string;
  value: number | string;
  /** The drag goes on, so only the answer and the figures need follow. */
  live?: boolean;
  slid?: boolean;
  /** It adds to the edits before it, instead of replacing them. */
  adds?: boolean;
  tag?: string;
}

/** See `Field` in ../__init__.py. */
interface Field {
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
  tag: string;
}

interface Spec {
  data: object[];
  layout: {
    meta: string;
    height: number;
    margin: { l: number; r: number; t: number; b: number };
    font: object;
    yaxis: object;
    xaxis: { range: [number, number] };
  };
}

interface PlotElement extends HTMLElement {
  on(event: string, handle: (event: { points: { customdata?: number }[] }) => void): void;
}

declare const Plotly: {
  react(plot: HTMLElement, data: object[], layout: object, config: object): Promise<PlotElement>;
  purge(plot: HTMLElement): void;
};
