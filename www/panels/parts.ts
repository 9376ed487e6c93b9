// The parts of a figure that the panels show. Each panel names those that it needs.
import type { Signal } from '@preact/signals-core';
import type { TriangleFill } from '../diagrams/triangle-fill';
import type { Loader } from '../files/loader';
import type { Measurements } from '../inspect/measurements';
import type { Pyramid } from '../inspect/pyramid';
import type { Navigation } from '../state/navigation';
import type { Subjects } from '../views/subjects';
import type { TextureView } from '../views/texture-view';

export interface Parts extends Subjects {
  fullPage: boolean;
  navigation: Navigation;
  loader: Loader;
  textureView: TextureView;
  pyramid: Pyramid;
  measurements: Measurements;
  triangleFill: TriangleFill;
  dialog: Signal<'embed' | 'png' | undefined>;
}

export type Needs<Names extends keyof Parts> = Pick<Parts, Names>;
