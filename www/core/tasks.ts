// Runs the core's long work in short slices, taking turns with the browser and with other work.
import { type Engine, messageOf } from './engine';
import type { Task } from './types';

const SLICE_MS = 10;
const HURRY_MS = 5000;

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

/** Gives the browser a turn if the current slice is used up. */
export async function breathe(): Promise<void> {
  if (performance.now() > deadline) await nextTurn();
}

/** Does what `start` sets going without giving the browser a turn, for when it is about to print. */
export function hurry(start: () => void): void {
  deadline = performance.now() + HURRY_MS;
  start();
  for (const resume of waiting.splice(0)) resume();
  setTimeout(() => (deadline = 0));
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
      await breathe();
      options.signal?.throwIfAborted();
      const stopped = engine.call(() => {
        while (!task.step()) if (performance.now() > deadline) return false;
        return true;
      });
      const awaited = stopped ? task.awaited() : undefined;
      if (awaited) {
        const [value, error] = await awaited.then(
          (value: unknown) => [value, undefined] as const,
          (error: unknown) => [undefined, messageOf(error)] as const,
        );
        engine.call(() => task.resume(value, error));
      } else if (stopped) {
        return task.result() as T;
      } else {
        await options.onProgress?.(task.progress());
      }
    }
  } finally {
    engine.free(task);
  }
}

export function isCancellation(error: unknown): boolean {
  return error instanceof DOMException && error.name === 'AbortError';
}
