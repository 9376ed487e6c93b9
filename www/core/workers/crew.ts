// Deals the pieces of slow frames to workers, which all figures share. The page works from a frame's
// start and they from its end, and it never waits for them: without them it only takes longer.
import type { Frame, TaskOf } from 'texture-lab:core';
import script from 'texture-lab:worker';
import type { Engine } from '../engine';
import type { Recipe } from '../recipe';
import { type RunOptions, run } from '../tasks';
import type { FromWorker, Pieces, ToWorker } from './messages';

/** A frame that takes one core longer than this is dealt out. */
const SLOW_MS = 25;
/** Workers cost time to start, so they wait for a frame this long, or for so many slow ones in a row. */
const WORTH_STARTING_MS = 400;
const WORTH_STARTING_FRAMES = 3;
const PATIENCE_MS = 100;
const IDLE_MS = 5000;
const MOST_WORKERS = 7;
/** For all workers together. Each is taken to need as much as the page's own instance. */
const MEMORY = 512 * 2 ** 20;

export interface Deal {
  frame: Frame;
  recipe: Recipe;
  /** Whether the lab's files and marks are still those of the recipe. */
  isCurrent: () => boolean;
  /** Whether the task measures flicker. */
  withFilm?: boolean;
}

const workers: Worker[] = [];
/** By the assignment's id. */
const receivers = new Map<number, (made: Pieces) => void>();
const keys = new WeakMap<object, number>();
let [lastNumber, slowInARow, isForbidden] = [0, 0, false];
let idleTimer: number | undefined;
let url: string | undefined;

const tell = (worker: Worker, message: ToWorker): void => worker.postMessage(message);
const keyOf = (list: object): number => keys.get(list) ?? (keys.set(list, ++lastNumber), lastNumber);

function dismiss(keep = 0): void {
  for (const worker of workers.splice(keep)) worker.terminate();
}

function rest(): void {
  slowInARow = 0;
  dismiss();
}

function giveUp(event?: Event): void {
  event?.preventDefault();
  isForbidden = true;
  dismiss();
}

function hire({ module, memory }: Engine): void {
  const room = Math.floor(MEMORY / memory.buffer.byteLength);
  const count = isForbidden ? 0 : Math.min((navigator.hardwareConcurrency || 1) - 1, MOST_WORKERS, room);
  dismiss(count);
  while (workers.length < count) {
    const worker = new Worker((url ??= URL.createObjectURL(new Blob([script], { type: 'text/javascript' }))));
    workers.push(worker);
    worker.addEventListener('error', giveUp);
    worker.addEventListener('message', ({ data }: MessageEvent<FromWorker>) =>
      data ? receivers.get(data.id)?.(data.made) : giveUp(),
    );
    tell(worker, { module });
  }
}

function assign(engine: Engine, id: number, recipe: Recipe, wanted: number[]): void {
  const common = { id, ...recipe, filesKey: keyOf(recipe.files), marksKey: keyOf(recipe.marks) };
  try {
    hire(engine);
    for (const [k, worker] of workers.entries())
      tell(worker, { assignment: { ...common, pieces: wanted.filter((_, i) => i % workers.length === k) } });
  } catch {
    giveUp();
  }
}

/** As `run`, for a task that renders `deal.frame`. */
export async function runWithHelp<T>(
  engine: Engine,
  deal: Deal,
  start: () => TaskOf<T>,
  { signal, onProgress }: RunOptions,
): Promise<T> {
  const [id, began] = [++lastNumber, performance.now()];
  let [isDealt, total, received, remainingMs] = [false, 0, 0, Infinity];
  const dealOut = (): void => {
    isDealt = true;
    const wanted = [...engine.call(() => deal.frame.wanted(deal.withFilm ?? false))].reverse();
    total = wanted.length;
    if (total < 2 || !deal.isCurrent()) return;
    clearTimeout(idleTimer);
    receivers.set(id, (made) => {
      if (signal?.aborted || engine.crashed.aborted || !deal.isCurrent()) return;
      received += made.length;
      for (const [piece, pixels] of made) engine.call(() => deal.frame.give(piece, pixels));
    });
    assign(engine, id, deal.recipe, wanted);
  };
  const consider = async (progress: number): Promise<void> => {
    const elapsed = performance.now() - began;
    // A frame's first moments are no guide, least of all while the browser is still compiling.
    const foreseen = elapsed > PATIENCE_MS ? elapsed / progress : elapsed;
    const isWorthIt =
      workers.length > 0 || slowInARow >= WORTH_STARTING_FRAMES || foreseen > WORTH_STARTING_MS;
    if (!isDealt && !signal?.aborted && elapsed > SLOW_MS * progress && isWorthIt) dealOut();
    remainingMs = (elapsed * (1 - progress)) / progress;
    await onProgress?.(progress);
  };
  // The page hears from the workers between slices. Where they meet, both make what it has not yet heard of.
  const longestSlice = (): number =>
    received > 0 && remainingMs > 0 ? Math.max(remainingMs / 4, 1) : Infinity;

  signal?.throwIfAborted();
  // In a drag, one slow frame foretells the next.
  if (workers.length > 0 && slowInARow > 0) dealOut();
  try {
    const result = await run(engine, start, { signal, onProgress: consider, longestSlice });
    const alone =
      (performance.now() - began) * (1 + Math.min(received / Math.max(total - received, 1), workers.length));
    slowInARow = alone > SLOW_MS ? slowInARow + 1 : 0;
    return result;
  } finally {
    if (receivers.delete(id)) {
      for (const worker of workers) tell(worker, { cancel: id });
      if (receivers.size === 0) idleTimer = setTimeout(rest, IDLE_MS);
    }
  }
}
