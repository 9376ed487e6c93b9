// What the page and a worker say to each other.
import type { Pairs } from 'texture-lab:core';
import type { Order as Load } from '../shelf';

/** All that a frame is made from. The keys stand for the lists, which lose their identity on the way. */
export interface Order {
  id: number;
  settings: Pairs;
  filesKey: number;
  files: readonly Load[];
  marksKey: number;
  marks: readonly Uint8Array[];
  pieces: number[];
}

export type ToWorker = { module: WebAssembly.Module } | { order: Order } | { cancel: number };

/** `null` says that the worker is of no more use. */
export type FromWorker = { id: number; piece: number; pixels: Uint8Array } | null;
