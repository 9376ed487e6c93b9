// The parts of a figure that the panels show. Each panel names those that it needs.
import type { ReadonlySignal, Signal } from '@preact/signals-core';
import type { Checker } from '../code/checker';
import type { Editing } from '../code/editing';
import type { TriangleFill } from '../diagrams/triangle-fill';
import type { Loader } from '../files/loader';
import type { Measurements } from '../inspect/measurements';
import type { Pyramid } from '../inspect/pyramid';
import type { Practice } from '../practice/practice';
import type { Extent } from '../share/embed';
import type { Navigation } from '../state/navigation';
import type { Subjects } from '../views/subjects';
import type { TextureView } from '../views/texture-view';

export interface Parts extends Subjects {
  fullPage: boolean;
  navigation: Navigation;
  loader: Loader;
  editing: Editing;
  checker: Checker;
  practice: Practice;
  textureView: TextureView;
  pyramid: Pyramid;
  measurements: Measurements;
  triangleFill: TriangleFill;
  dialog: Signal<{ kind: 'embed' | 'png'; extent?: Extent; isFixed?: boolean; shape?: number } | undefined>;
  /** Whether the files and the drawing outlast a reload. */
  keepsWork: ReadonlySignal<boolean>;
  /** Lets go of the user's files and drawings, if there are any. */
  forget: ReadonlySignal<(() => void) | undefined>;
}

export type Needs<Names extends keyof Parts> = Pick<Parts, Names>;
