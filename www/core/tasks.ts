// Runs the core's long work in short slices, taking turns with the browser and with other work.
import type { Engine } from './engine';
import type { Task } from './types';

const SLICE_MS = 10;

let deadline = 0;
let channel: MessageChannel | undefined;
const waiting: (() => void)[] = [];

/** A message, unlike a timer, is not delayed, and still lets the browser paint and take input first. */
function nextTurn(): Promise<void> {
  if (!channel) {
    channel = new MessageChannel();
    channel.port1.onmessage = () => {
      deadline = performance.now() + SLICE_MS;
      waiting.shift()?.();
    };
  }
  channel.port2.postMessage(null);
  return new Promise((resume) => waiting.push(resume));
}

export interface RunOptions {
  signal?: AbortSignal | undefined;
  /** Called between slices, with a fraction from 0 to 1. */
  onProgress?: ((progress: number) => void | Promise<void>) | undefined;
}

export async function run<T = undefined>(
  engine: Engine,
  start: () => Task,
  options: RunOptions = {},
): Promise<T> {
  options.signal?.throwIfAborted();
  const task = engine.call(start);
  try {
    for (;;) {
      if (performance.now() > deadline) await nextTurn();
      options.signal?.throwIfAborted();
      const finished = engine.call(() => {
        while (!task.step()) if (performance.now() > deadline) return false;
        return true;
      });
      if (finished) return task.result() as T;
      await options.onProgress?.(task.progress());
    }
  } finally {
    engine.free(task);
  }
}

export function isCancellation(error: unknown): boolean {
  return error instanceof DOMException && error.name === 'AbortError';
}
