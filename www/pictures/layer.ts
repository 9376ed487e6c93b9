// A canvas that shows one of the core's pixel buffers.
import { signal } from '@preact/signals-core';
import type { Frame, Picture, Task } from 'texture-lab:core';
import { Derived, type Job } from '../core/derived';
import { watch } from '../core/signals';
import type { RunOptions } from '../core/tasks';
import type { Handle, CoreClient } from '../core/client';
import { type Box, contextOf, create, fit } from './canvas';

export class Layer {
  readonly canvas: HTMLCanvasElement;
  /** How many of the buffer's rows were finished when the canvas was last given any. */
  readonly shown = signal({ rows: 0 });
  private buffer: Picture | undefined;

  constructor(
    private readonly client: CoreClient,
    className = '',
  ) {
    this.canvas = create('canvas', className);
    client.life.addEventListener('abort', () => this.clear());
  }

  get picture(): Picture {
    return (this.buffer ??= new this.client.engine.core.Picture());
  }

  /** Has `work` keep the layer in step with `inputs`. It is hidden while there are none. */
  follow<I, T>(inputs: () => I | undefined, work: (inputs: I, job: Job<T>) => Promise<T>): Derived<I, T> {
    const derived = new Derived(this.client, inputs, work);
    watch(this.client.life, () => {
      if (!derived.isWanted) this.clear();
    });
    return derived;
  }

  /** Runs a task that draws into the picture, and shows the result. */
  async draw(start: (picture: Picture) => Task, options: RunOptions): Promise<void> {
    await this.client.run(() => start(this.picture), options);
    options.signal?.throwIfAborted();
    this.show();
  }

  /** Shows the picture's rows `from` one `to` another. The view is made now: growing memory detaches older ones. */
  show(from = 0, to?: number): void {
    const image = this.picture.view();
    if (!image) return;
    const rows = to ?? image.height;
    fit(this.canvas, image.width, image.height);
    contextOf(this.canvas).putImageData(image, 0, 0, 0, from, image.width, rows - from);
    this.canvas.hidden = false;
    this.shown.value = { rows };
  }

  /** Hides the layer and gives its memory back. */
  clear(): void {
    this.canvas.hidden = true;
    fit(this.canvas, 1, 1);
    this.client.engine.free(this.buffer);
    this.buffer = undefined;
  }
}

/**
 * Runs a task that fills a picture of its own, and gives the result as a new canvas, reduced to any `smaller` size.
 * The task may render `frame`.
 */
export async function toCanvas(
  client: CoreClient,
  start: (picture: Picture) => Task,
  signal: AbortSignal,
  frame?: Handle<Frame>,
  smaller?: Box,
): Promise<HTMLCanvasElement> {
  const picture = new client.engine.core.Picture();
  try {
    const task = (): Task => start(picture);
    await (frame ? client.render(frame, task, { signal }) : client.run(task, { signal }));
    if (smaller)
      return await toCanvas(client, (into) => picture.reduce(smaller.width, smaller.height, into), signal);
    const image = picture.view() as ImageData;
    const canvas = fit(create('canvas'), image.width, image.height);
    contextOf(canvas).putImageData(image, 0, 0);
    return canvas;
  } finally {
    client.engine.free(picture);
  }
}
