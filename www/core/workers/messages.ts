// What the page and a worker say to each other.
import type { SceneSpec } from '../scene-spec';

/** Units of a frame's work to do. The keys stand for the spec's lists, which lose their identity on the way. */
export interface Assignment extends SceneSpec {
  id: number;
  filesKey: number;
  marksKey: number;
  units: number[];
}

export type ToWorker = { module: WebAssembly.Module } | { assignment: Assignment } | { cancel: number };

export type Results = [unit: number, pixels: Uint8Array<ArrayBuffer>][];

/** `null` says that the worker is of no more use. */
export type FromWorker = { id: number; results: Results } | null;
