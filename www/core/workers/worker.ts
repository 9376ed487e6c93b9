// The script of a worker: it does the units of work that the page assigns.
import type { Frame, Lab } from 'texture-lab:core';
import { joined } from '../bytes';
import { type Engine, engineFrom, toPairs } from '../engine';
import { send } from '../file-store';
import { isCancellation, run } from '../tasks';
import type { Assignment, FromWorker, Results, ToWorker } from './messages';

/** A message costs as much as a quick tile, so tiles are sent together, this often. */
const POST_MS = 1;
/** Once the page has finished a frame, it needs the processor to show it. */
const SLICE_MS = 2;

/** A lab with one figure's files. */
interface Copy {
  /** Undefined if the files do not open here as they did in the page. */
  lab: Promise<Lab | undefined>;
  marksKey?: number;
  running: Map<number, AbortController>;
}

let started: Promise<Engine>;
const copies = new Map<number, Copy>();
const reply = (message: FromWorker, transfer: Transferable[] = []): void =>
  postMessage(message, { transfer });

async function open({ files }: Assignment): Promise<Lab | undefined> {
  const engine = await started;
  const lab = new engine.core.Lab();
  let isSame = true;
  // What the page's browser decoded on a canvas cannot be had here, nor a file that has changed since.
  const decode = (): Promise<never> => {
    isSame = false;
    return Promise.reject(new Error('only the page can decode it'));
  };
  for (const load of files) {
    await Promise.all(load.files.map((file) => file.slice(0, 1).arrayBuffer())).catch(() => (isSame = false));
    if (isSame && (await send(engine, lab, load, {}, decode)).error !== null) isSame = false;
  }
  if (isSame) return lab;
  engine.free(lab);
  return undefined;
}

function copyFor(assignment: Assignment): Copy {
  const known = copies.get(assignment.filesKey);
  if (known) return known;
  for (const [key, { lab, running }] of copies) {
    if (running.size > 0) continue;
    copies.delete(key);
    void lab.then((lab) => lab?.free());
  }
  const copy = { lab: open(assignment), running: new Map<number, AbortController>() };
  copies.set(assignment.filesKey, copy);
  return copy;
}

async function renderUnits(
  engine: Engine,
  frame: Frame,
  { id, units }: Assignment,
  signal: AbortSignal,
): Promise<void> {
  let results: Results = [];
  let posted = performance.now();
  for (const unit of units) {
    const pixels = await run(engine, () => frame.render_unit(unit), { signal, longestSlice: () => SLICE_MS });
    if (pixels) results.push([unit, pixels]);
    if (performance.now() - posted < POST_MS && unit !== units.at(-1)) continue;
    const buffers = results.map(([, { buffer }]) => buffer);
    reply({ id, results }, buffers);
    results = [];
    posted = performance.now();
  }
}

async function fulfil(assignment: Assignment): Promise<void> {
  const { id } = assignment;
  const copy = copyFor(assignment);
  const cancel = new AbortController();
  const { signal } = cancel;
  copy.running.set(id, cancel);
  try {
    const [engine, lab] = await Promise.all([started, copy.lab]);
    if (!lab || signal.aborted) return;
    if (copy.marksKey !== assignment.marksKey) {
      // Drawing changes the textures under the frames that are being made.
      for (const [other, cancel] of copy.running) if (other < id) cancel.abort();
      copy.marksKey = assignment.marksKey;
      lab.draw(0, joined(assignment.marks));
    }
    const frame = await run(engine, () => lab.frame(toPairs(assignment.settings)), { signal });
    await renderUnits(engine, frame, assignment, signal).finally(() => engine.free(frame));
  } finally {
    copy.running.delete(id);
  }
}

addEventListener('message', ({ data }: MessageEvent<ToWorker>) => {
  if ('module' in data) started = engineFrom(data.module);
  else if ('cancel' in data) for (const { running } of copies.values()) running.get(data.cancel)?.abort();
  else fulfil(data.assignment).catch((error: unknown) => isCancellation(error) || reply(null));
});
