import type { Values } from 'texture-lab:core';
import type { Load } from './shelf';

/** All that a scene is made from. */
export interface Recipe {
  settings: Values;
  files: readonly Load[];
  marks: readonly Uint8Array[];
}
