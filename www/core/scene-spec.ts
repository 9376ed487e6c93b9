import type { Values } from 'texture-lab:core';
import type { Load } from './file-store';

/** All that a scene is made from. */
export interface SceneSpec {
  settings: Values;
  files: readonly Load[];
  marks: readonly Uint8Array[];
}
