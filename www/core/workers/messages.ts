// What the page and a worker say to each other.
import type { Recipe } from '../recipe';

/** Pieces of a frame to make. The keys stand for the recipe's lists, which lose their identity on the way. */
export interface Assignment extends Recipe {
  id: number;
  filesKey: number;
  marksKey: number;
  pieces: number[];
}

export type ToWorker = { module: WebAssembly.Module } | { assignment: Assignment } | { cancel: number };

export type Pieces = [piece: number, pixels: Uint8Array<ArrayBuffer>][];

/** `null` says that the worker is of no more use. */
export type FromWorker = { id: number; made: Pieces } | null;
