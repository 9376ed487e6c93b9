// A canvas that shows one of the core's pixel buffers.
import type { RunOptions } from '../core/tasks';
import type { Picture, Task } from '../core/types';
import type { Figure } from '../figure';
import { Latest } from '../latest';
import { type Box, create } from './stage';

export function contextOf(canvas: HTMLCanvasElement): CanvasRenderingContext2D {
  // The pixels are made in main memory. A canvas that is kept there too never waits for the GPU to take them.
  const context = canvas.getContext('2d', { willReadFrequently: true });
  if (!context) throw new Error('The browser has no memory left for a canvas.');
  return context;
}

/** Setting a canvas's size wipes it, even to the size that it has. */
export function fit(canvas: HTMLCanvasElement, width: number, height: number): void {
  if (canvas.width !== width) canvas.width = width;
  if (canvas.height !== height) canvas.height = height;
}

export class Layer {
  readonly canvas: HTMLCanvasElement;
  readonly jobs: Latest;
  picture: Picture;
  /** The part of the picture to show, if not all. */
  crop: Box | undefined;

  constructor(
    private readonly figure: Figure,
    className: string,
  ) {
    this.canvas = create('canvas', className);
    this.jobs = new Latest(figure);
    this.picture = new figure.engine.core.Picture();
    figure.signal.addEventListener('abort', () => figure.engine.free(this.picture));
  }

  /** Runs a task that draws into the picture, and shows the result. */
  async draw(start: (picture: Picture) => Task, options: RunOptions): Promise<void> {
    await this.figure.run(() => start(this.picture), options);
    options.signal?.throwIfAborted();
    this.show();
  }

  /** Shows the picture, or just its first `rows`. The view is made now: growing memory detaches older ones. */
  show(rows?: number): void {
    const image = this.picture.view();
    if (!image) return;
    const { x = 0, y = 0, width = image.width, height = image.height } = this.crop ?? {};
    fit(this.canvas, Math.min(width, image.width), Math.min(height, image.height));
    contextOf(this.canvas).putImageData(image, -x, -y, 0, 0, image.width, rows ?? image.height);
    this.canvas.hidden = false;
  }

  /** Hides the layer and gives its memory back. */
  clear(): void {
    if (this.canvas.hidden && !this.jobs.busy) return;
    this.jobs.cancel();
    this.canvas.hidden = true;
    fit(this.canvas, 1, 1);
    this.figure.engine.free(this.picture);
    this.picture = new this.figure.engine.core.Picture();
  }
}
