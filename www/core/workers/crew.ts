// Deals the pieces of slow frames to workers, which all figures share. The page works from a frame's
// start and they from its end, and it never waits for them: without them it only takes longer.
import type { Frame, TaskOf, Values } from 'texture-lab:core';
import script from 'texture-lab:worker';
import { type Engine, toPairs } from '../engine';
import type { Order } from '../shelf';
import { type RunOptions, run } from '../tasks';
import type { FromWorker, ToWorker } from './messages';

/** A frame that takes one core longer than this is dealt out. */
const SLOW_MS = 25;
/** Workers cost time to start, so they wait for this much slow work, in one frame or in a run of them. */
const WORTH_STARTING_MS = 400;
const PATIENCE_MS = 100;
const IDLE_MS = 5000;
const MOST_WORKERS = 7;
/** For all workers together. Each is taken to need as much as the page's own instance. */
const MEMORY = 512 * 2 ** 20;

export interface Deal {
  frame: Frame;
  recipe: { settings: Values; files: readonly Order[]; marks: readonly Uint8Array[] };
  /** Whether the lab's files and marks are still those of the recipe. */
  isCurrent: () => boolean;
  /** Whether the task measures flicker. */
  withFilm?: boolean;
}

const workers: Worker[] = [];
/** By the order's id. */
const receivers = new Map<number, (piece: number, pixels: Uint8Array) => void>();
const keys = new WeakMap<object, number>();
let [lastNumber, slowStreakMs, isForbidden] = [0, 0, false];
let idleTimer: number | undefined;
let url: string | undefined;

const tell = (worker: Worker, message: ToWorker): void => worker.postMessage(message);
const keyOf = (list: object): number => keys.get(list) ?? (keys.set(list, ++lastNumber), lastNumber);

function dismiss(keep = 0): void {
  for (const worker of workers.splice(keep)) worker.terminate();
}

function rest(): void {
  slowStreakMs = 0;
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
      data ? receivers.get(data.id)?.(data.piece, data.pixels) : giveUp(),
    );
    tell(worker, { module });
  }
}

function order(
  engine: Engine,
  id: number,
  { recipe: { settings, files, marks } }: Deal,
  wanted: number[],
): void {
  const source = {
    settings: toPairs(settings),
    files,
    filesKey: keyOf(files),
    marks,
    marksKey: keyOf(marks),
  };
  try {
    hire(engine);
    for (const [k, worker] of workers.entries())
      tell(worker, { order: { id, ...source, pieces: wanted.filter((_, i) => i % workers.length === k) } });
  } catch {
    giveUp();
  }
}

/** Lets the pieces in that came during a slice. They would otherwise wait behind the next one. */
function takeDelivery(): Promise<unknown> {
  const { port1, port2 } = new MessageChannel();
  port2.postMessage(null);
  return new Promise((resolve) => (port1.onmessage = resolve)).finally(() => port1.close());
}

/** As `run`, for a task that renders `deal.frame`. */
export async function runWithHelp<T>(
  engine: Engine,
  deal: Deal,
  start: () => TaskOf<T>,
  { signal, onProgress }: RunOptions,
): Promise<T> {
  const [id, began] = [++lastNumber, performance.now()];
  let [isDealt, total, received] = [false, 0, 0];
  const dealOut = (): void => {
    isDealt = true;
    const wanted = [...engine.call(() => deal.frame.wanted(deal.withFilm ?? false))].reverse();
    total = wanted.length;
    if (total < 2 || !deal.isCurrent()) return;
    clearTimeout(idleTimer);
    receivers.set(id, (piece, pixels) => {
      if (signal?.aborted || engine.crashed.aborted || !deal.isCurrent()) return;
      received++;
      engine.call(() => deal.frame.give(piece, pixels));
    });
    order(engine, id, deal, wanted);
  };
  const consider = async (progress: number): Promise<void> => {
    const elapsed = performance.now() - began;
    // A frame's first moments are no guide, least of all while the browser is still compiling.
    const foreseen = elapsed > PATIENCE_MS ? elapsed / progress : elapsed;
    const isWorthIt = workers.length > 0 || slowStreakMs + foreseen > WORTH_STARTING_MS;
    if (!isDealt && !signal?.aborted && elapsed > SLOW_MS * progress && isWorthIt) dealOut();
    if (receivers.has(id)) await takeDelivery();
    await onProgress?.(progress);
  };

  signal?.throwIfAborted();
  // In a drag, one slow frame foretells the next.
  if (workers.length > 0 && slowStreakMs > 0) dealOut();
  try {
    const result = await run(engine, start, { signal, onProgress: consider });
    const alone =
      (performance.now() - began) * (1 + Math.min(received / Math.max(total - received, 1), workers.length));
    slowStreakMs = alone > SLOW_MS ? slowStreakMs + alone : 0;
    return result;
  } finally {
    if (receivers.delete(id)) {
      for (const worker of workers) tell(worker, { cancel: id });
      if (receivers.size === 0) idleTimer = setTimeout(rest, IDLE_MS);
    }
  }
}
