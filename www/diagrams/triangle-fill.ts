// The interpolated colours under the barycentric diagram, rendered by the core.
import type { Window } from '../core/types';
import type { Figure } from '../figure';
import { Layer } from '../views/layer';
import { pointsOf } from './handle';

/** The diagram's part of the plane. */
export const BOARD: Window = { low: [-1.4, -1.4], high: [5.4, 5.4], width: 480, height: 480 };

export class TriangleFill {
  readonly layer: Layer;

  constructor(private readonly figure: Figure) {
    this.layer = new Layer(figure, '');
  }

  refresh(): void {
    const { store, engine } = this.figure;
    if (store.lesson?.diagram !== 'barycentric') return;
    const corners = pointsOf(store.numbers('points')).slice(0, 3);
    this.layer.jobs.request(corners, (signal) =>
      this.layer.draw((picture) => engine.core.color_triangle(corners, BOARD, picture), { signal }),
    );
  }
}
