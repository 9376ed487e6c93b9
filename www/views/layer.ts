// A canvas that shows one of the core's pixel buffers, and the loop that keeps it up to date.
import { type RunOptions, run } from '../core/tasks';
import type { Picture, Task } from '../core/types';
import type { Figure } from '../figure';
import { create } from './stage';

export function contextOf(canvas: HTMLCanvasElement): CanvasRenderingContext2D {
  const context = canvas.getContext('2d');
  if (!context) throw new Error('The browser has no memory left for a canvas.');
  return context;
}

/** Setting a canvas's size wipes it, even to the size that it has. */
export function fit(canvas: HTMLCanvasElement, width: number, height: number): void {
  if (canvas.width !== width) canvas.width = width;
  if (canvas.height !== height) canvas.height = height;
}

/** Does the newest of the jobs that it is given, one at a time. */
export class Latest {
  busy = false;
  private key: string | undefined;
  private next: ((signal: AbortSignal) => Promise<void>) | undefined;
  private current = new AbortController();
  private mayCancel = false;

  constructor(private readonly figure: Figure) {
    figure.signal.addEventListener('abort', () => this.cancel());
  }

  /** `inputs` is all that the job depends on. If those are the same as last time, nothing is done. */
  request(inputs: unknown, job: (signal: AbortSignal) => Promise<void>): void {
    const key = JSON.stringify(inputs);
    if (key === this.key || this.figure.signal.aborted) return;
    this.key = key;
    this.next = job;
    if (this.mayCancel) this.current.abort();
    if (!this.busy) void this.work();
  }

  /** A job runs to its end, so that a drag always shows something, unless it calls this. */
  giveWay(): void {
    this.mayCancel = true;
    if (this.next) this.current.abort();
  }

  cancel(): void {
    this.key = this.next = undefined;
    this.current.abort();
  }

  private async work(): Promise<void> {
    this.busy = true;
    for (let job = this.next; job; job = this.next) {
      this.next = undefined;
      this.mayCancel = false;
      this.current = new AbortController();
      await job(this.current.signal).catch((error: unknown) => this.figure.fail(error));
    }
    this.busy = false;
    this.figure.host.requestUpdate();
  }
}

export class Layer {
  readonly canvas: HTMLCanvasElement;
  readonly jobs: Latest;
  picture: Picture;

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
    await run(this.figure.engine, () => start(this.picture), options);
    options.signal?.throwIfAborted();
    this.show();
  }

  /** Shows the picture, or just its first `rows`. The view is made now: growing memory detaches older ones. */
  show(rows?: number): void {
    const image = this.picture.view();
    if (!image) return;
    fit(this.canvas, image.width, image.height);
    contextOf(this.canvas).putImageData(image, 0, 0, 0, 0, image.width, rows ?? image.height);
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
