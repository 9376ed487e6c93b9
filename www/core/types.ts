// The shapes of the core's objects and of its JSON. The Rust types of the same names explain the fields.

export type CoreLab = wasm_bindgen.Lab;
export type Scene = wasm_bindgen.Scene;
export type Picture = wasm_bindgen.Picture;
export type Task = wasm_bindgen.Task;

export type Point = [number, number];
export type Value = string | number;
export type Values = Readonly<Record<string, Value>>;

export interface NumberControl {
  type: 'number';
  min: number;
  max: number;
  /** 0 asks for a logarithmic slider. */
  step: number;
  whole?: boolean;
  unit?: string;
  /** A word that may stand in place of a number. */
  or?: string;
}

export type Control =
  | NumberControl
  | { type: 'choice'; options: [name: string, label: string][] }
  | { type: 'switch' | 'color' | 'text' };

export interface Description {
  name: string;
  scope: 'picture' | 'page';
  label: string;
  help: string;
  default: Value;
  control: Control;
}

export interface Resolved {
  values: Values;
  /** The settings that have no effect on this scene. */
  idle: string[];
  given: string[];
  problems: string[];
}

export interface Legend {
  title: string;
  continuous: boolean;
  stops: [label: string, color: string][];
}

export interface Facts {
  triangles: number;
  levels: Point[];
  home: [Point, Point];
  legend: Legend | null;
}

export interface Outline {
  triangle: number;
  screen: Point[];
  uv: Point[];
}

export interface Landing {
  outline: Outline;
  point: Point | null;
  texel: Point[];
  visible: boolean;
}

export interface Window {
  low: Point;
  high: Point;
  width: number;
  height: number;
}

/** Settings in the form that the core takes. */
export function toPairs(settings: Readonly<Record<string, Value | boolean | null | undefined>>): string[][] {
  return Object.entries(settings).flatMap(([name, value]) => (value == null ? [] : [[name, String(value)]]));
}
