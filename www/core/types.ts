// The shapes of the core's objects and of its JSON. The Rust types of the same names explain the fields.
import type { Color, Tap as PublicTap } from '../texture-lab';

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
  | { type: 'choice'; options: [name: string, label: string][]; or?: string }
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
  given: Values;
  problems: string[];
}

export interface Loaded {
  error: string | null;
  warnings: string[];
  triangles: number;
  textures: number;
  isPlain: boolean;
  missing: string[];
  used: number[];
}

export interface Legend {
  title: string;
  continuous: boolean;
  stops: [label: string, color: string][];
}

export interface Facts {
  /** Where the corners of a lone triangle are on screen. */
  corners: Point[];
  legend: Legend | null;
}

export interface Subject {
  surface: number;
  depth: number | null;
}

export interface MapFacts {
  name: string;
  role: string;
  roles: string[];
  levels: Point[];
  home: [Point, Point];
}

export interface Note {
  hz: number;
  loudness: number;
}

export interface Sound {
  columnSeconds: number;
  notes: Note[];
  wave: number[];
  sampleRate: number;
}

export interface Outline {
  triangle: number;
  screen: Point[];
  uv: Point[];
  surface: number;
}

export interface Landing {
  outline: Outline;
  point: Point | null;
  texel: Point[];
  visible: boolean;
}

export type { Color };

export interface Tap extends PublicTap {
  uv: Point;
}

export interface BilinearStep {
  level: number;
  s: number;
  t: number;
  texels: [Color, Color, Color, Color];
  u0: Color;
  u1: Color;
  result: Color;
}

export interface Trace {
  taps: Tap[];
  positions: [level: number, position: Point][];
  bilinears: BilinearStep[];
  blends: { t: number; fine: Color; coarse: Color; result: Color }[];
  probes: Point[];
  ellipses: [Point, Point][];
}

export interface Story {
  x: number;
  y: number;
  samples: number;
  outline: Outline;
  barycentric: [number, number, number];
  screenBarycentric: number[];
  cornerW: number[];
  w: number;
  uv: Point;
  role: string;
  depth: [number, number, number] | null;
  duvdx: Point;
  duvdy: Point;
  stepLengths: Point;
  l: number;
  texelsAPixel: number;
  log2L: number;
  level: number;
  levelRead: number;
  axes: Point;
  trace: Trace;
  taps: Tap[];
  color: Color;
  pixel: Color;
  reads: number;
  lerps: number;
  footprint: Point[];
  shift: Point;
}

export interface Dots {
  areCentres: boolean;
  stride: number;
  uvs: Point[];
}

export interface Measurement {
  error: number;
  reads: number;
}

export interface Barycentric {
  area: number;
  areas: number[];
  distances: number[];
  heights: number[];
  feet: Point[];
  weights: number[];
  pixel: Color;
}

export interface EdgePoint {
  alpha: number;
  u: number;
  uOverW: number;
  invW: number;
  w: number;
}

export interface Reconstruction {
  row: number;
  texels: Point[];
  curves: Point[][];
  at: number;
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
