// Spin and glide. A step is taken only once the last frame is finished, so that what moves is always
// the chosen filter and never a preview: the shimmer is the lesson.
import type { Figure } from './figure';
import { tidyAngle } from './state/pose';

const DEGREES_A_SECOND = 10;
const UV_A_SECOND = 0.04;
/** Flat models turn in their own plane, or they would spend their time edge-on. */
const SPIN_AXIS: Record<string, string> = { square: 'rotate-z', triangle: 'rotate-z', torus: 'rotate-z' };

export class Animation {
  private lastStep: number | undefined;
  private requested = false;

  constructor(private readonly figure: Figure) {}

  refresh(): void {
    const { screen, signal, moving } = this.figure;
    if (signal.aborted || !screen.stage.shown || !moving) {
      this.lastStep = undefined;
    } else if (!this.requested) {
      this.requested = true;
      requestAnimationFrame((now) => {
        this.requested = false;
        if (!screen.busy) this.step(now);
        this.refresh();
      });
    }
  }

  private step(now: number): void {
    const { store } = this.figure;
    const seconds = Math.min((now - (this.lastStep ?? now)) / 1000, 0.25);
    this.lastStep = now;
    const changes: Record<string, number> = {};
    if (store.isOn('spin')) {
      const axis = SPIN_AXIS[store.text('model')] ?? 'rotate-y';
      changes[axis] = tidyAngle(store.number(axis) + Math.max(DEGREES_A_SECOND * seconds, 0.1));
    }
    if (store.isOn('glide')) {
      // Two whole textures on, a repeated or mirrored picture is the same again. The others must come back.
      const period = ['repeat', 'mirror'].includes(store.text('wrap')) ? 1 : 0.5;
      const next = store.number('offset-v') + UV_A_SECOND * seconds;
      changes['offset-v'] = Number((next > period ? next - 2 * period : next).toFixed(4));
    }
    this.figure.guard(() => {
      store.change(changes);
      this.figure.refresh();
    });
  }
}
