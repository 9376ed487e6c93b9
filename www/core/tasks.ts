// Runs the core's long work in short slices, taking turns with the browser and with other work.
import { type Engine, messageOf } from './engine';
import type { TaskOf } from 'texture-lab:core';

const SLICE_MS = 8;
const HURRY_MS = 5000;

/** When the current slice ends; undefined between slices. */
let deadline: number | undefined;
let channel: MessageChannel | undefined;
const waiting: (() => void)[] = [];

/**
 * The slice is over when the message comes back, which, unlike a timer, is not delayed. Only one is
 * ever under way, so the browser gets a turn after every slice, however much work is waiting.
 */
function beginSlice(): void {
  if (!channel) {
    channel = new MessageChannel();
    channel.port1.onmessage = ({ data: isFirstLap }: MessageEvent<boolean>) => {
      // It set out ahead of all that came during the slice. A second lap lets those messages in first.
      if (isFirstLap && waiting.length > 0) return channel?.port2.postMessage(false);
      deadline = undefined;
      if (waiting.length > 0) beginSlice();
      waiting.shift()?.();
    };
  }
  deadline = performance.now() + SLICE_MS;
  channel.port2.postMessage(true);
}

const isOutOfTime = (): boolean => performance.now() > (deadline ?? 0);

/** Waits for another slice if the current one is used up. */
export async function yieldIfDue(): Promise<void> {
  if (deadline === undefined) beginSlice();
  else if (isOutOfTime()) await new Promise<void>((resume) => waiting.push(resume));
}

/** Does what `start` sets going without giving the browser a turn, for when it is about to print. */
export function hurry(start: () => void): void {
  if (deadline === undefined) beginSlice();
  deadline = performance.now() + HURRY_MS;
  start();
  for (const resume of waiting.splice(0)) resume();
}

export const isPrinting = (): boolean => (deadline ?? 0) - performance.now() > SLICE_MS;

export interface RunOptions {
  signal?: AbortSignal | undefined;
  /** Called between slices, with a fraction from 0 to 1. */
  onProgress?: ((progress: number) => void | Promise<void>) | undefined;
  /** Asks for a slice of at most so many milliseconds, for work that must soon hear of messages. */
  longestSlice?: () => number;
}

export async function run<T>(engine: Engine, start: () => TaskOf<T>, options: RunOptions = {}): Promise<T> {
  options.signal?.throwIfAborted();
  const task = engine.call(start);
  try {
    for (;;) {
      // Tasks that start together all get past one wait, but the first of them may use the slice up.
      do await yieldIfDue();
      while (isOutOfTime());
      options.signal?.throwIfAborted();
      if (options.longestSlice && !isPrinting())
        deadline = Math.min(deadline ?? 0, performance.now() + options.longestSlice());
      const stopped = engine.call(() => {
        while (!task.step()) if (isOutOfTime()) return false;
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
        return task.result();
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
