// Decides when a frame is slow enough to share with workers. The page works from a frame's start and they
// from its end, and it never waits for them: without them it only takes longer.
import type { Frame, TaskOf } from 'texture-lab:core';
import type { Engine } from '../engine';
import type { SceneSpec } from '../scene-spec';
import { type RunOptions, run } from '../tasks';
import type { Results } from './messages';
import { assign, workerCount } from './pool';

/** A frame that takes one core longer than this is shared. */
const SLOW_MS = 25;
/** Workers cost time to start, so they wait for a frame this long, or for so many slow ones in a row. */
const WORTH_STARTING_MS = 400;
const WORTH_STARTING_FRAMES = 3;
/** A frame's first moments are no guide, least of all while the browser is still compiling. */
const WARM_UP_MS = 100;

export interface FrameJob {
  frame: Frame;
  spec: SceneSpec;
  /** Whether the lab's files and marks are still those of the spec. */
  isCurrent: () => boolean;
  /** Whether the task measures flicker. */
  withFlicker?: boolean;
}

let slowInARow = 0;

function isWorthSharing(elapsed: number, progress: number): boolean {
  const isSlow = elapsed > SLOW_MS * progress;
  const foreseen = elapsed > WARM_UP_MS ? elapsed / progress : elapsed;
  const isWorthStarting = slowInARow >= WORTH_STARTING_FRAMES || foreseen > WORTH_STARTING_MS;
  return isSlow && (workerCount() > 0 || isWorthStarting);
}

/** As `run`, for a task that renders `job.frame`. */
export async function runWithWorkers<T>(
  engine: Engine,
  { frame, spec, isCurrent, withFlicker = false }: FrameJob,
  start: () => TaskOf<T>,
  { signal, onProgress }: RunOptions,
): Promise<T> {
  const began = performance.now();
  let isShared = false;
  let endAssignment: (() => void) | undefined;
  let total = 0;
  let received = 0;
  let remainingMs = Infinity;

  const receive = (results: Results): void => {
    if (signal?.aborted || engine.crashed.aborted || !isCurrent()) return;
    received += results.length;
    for (const [unit, pixels] of results) engine.call(() => frame.receive_unit(unit, pixels));
  };
  const share = (): void => {
    isShared = true;
    const units = [...engine.call(() => frame.pending_units(withFlicker))].reverse();
    total = units.length;
    if (total < 2 || !isCurrent()) return;
    endAssignment = assign(engine, { spec, units, receive, onIdle: () => (slowInARow = 0) });
  };
  const betweenSlices = async (progress: number): Promise<void> => {
    const elapsed = performance.now() - began;
    if (!isShared && !signal?.aborted && isWorthSharing(elapsed, progress)) share();
    remainingMs = (elapsed * (1 - progress)) / progress;
    await onProgress?.(progress);
  };
  // The page hears from the workers between slices. Where they meet, both make what it has not yet heard of.
  const longestSlice = (): number =>
    received > 0 && remainingMs > 0 ? Math.max(remainingMs / 4, 1) : Infinity;

  signal?.throwIfAborted();
  // In a drag, one slow frame foretells the next.
  if (workerCount() > 0 && slowInARow > 0) share();
  try {
    const result = await run(engine, start, { signal, onProgress: betweenSlices, longestSlice });
    const speedUp = 1 + Math.min(received / Math.max(total - received, 1), workerCount());
    const msAlone = (performance.now() - began) * speedUp;
    slowInARow = msAlone > SLOW_MS ? slowInARow + 1 : 0;
    return result;
  } finally {
    endAssignment?.();
  }
}
