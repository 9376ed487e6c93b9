// The script of a worker: it makes the pieces of frames that the page orders.
import type { Lab } from 'texture-lab:core';
import { joined } from '../bytes';
import { type Engine, engineFrom } from '../engine';
import { send } from '../shelf';
import { isCancellation, run } from '../tasks';
import type { FromWorker, Order, ToWorker } from './messages';

/** A lab with one figure's files. */
interface Copy {
  /** Undefined if the files do not open here as they did in the page. */
  lab: Promise<Lab | undefined>;
  marksKey?: number;
  orders: Map<number, AbortController>;
}

let started: Promise<Engine>;
const copies = new Map<number, Copy>();
const reply = (message: FromWorker, transfer: Transferable[] = []): void =>
  postMessage(message, { transfer });

async function open({ files }: Order): Promise<Lab | undefined> {
  const engine = await started;
  const lab = new engine.core.Lab();
  const failures: unknown[] = [];
  // What the page's browser decoded on a canvas cannot be had here, nor a file that has changed since.
  const decode = (): Promise<never> => {
    const error = new Error('only the page can decode it');
    failures.push(error);
    return Promise.reject(error);
  };
  for (const load of files) {
    await Promise.all(load.files.map((file) => file.slice(0, 1).arrayBuffer())).catch((error: unknown) =>
      failures.push(error),
    );
    const { error } = await send(engine, lab, load, {}, decode);
    if (error !== null) failures.push(error);
  }
  if (failures.length === 0) return lab;
  engine.free(lab);
  return undefined;
}

function copyFor(order: Order): Copy {
  const known = copies.get(order.filesKey);
  if (known) return known;
  for (const [key, { lab, orders }] of copies) {
    if (orders.size > 0) continue;
    copies.delete(key);
    void lab.then((lab) => lab?.free());
  }
  const copy = { lab: open(order), orders: new Map<number, AbortController>() };
  copies.set(order.filesKey, copy);
  return copy;
}

async function fulfil(order: Order): Promise<void> {
  const [{ id }, copy, cancel] = [order, copyFor(order), new AbortController()];
  const { signal } = cancel;
  copy.orders.set(id, cancel);
  try {
    const [engine, lab] = await Promise.all([started, copy.lab]);
    if (!lab || signal.aborted) return;
    if (copy.marksKey !== order.marksKey) {
      // Drawing changes the textures under the frames that are being made.
      for (const [other, cancel] of copy.orders) if (other < id) cancel.abort();
      copy.marksKey = order.marksKey;
      lab.draw(0, joined(order.marks));
    }
    const frame = await run(engine, () => lab.frame(order.settings), { signal });
    try {
      for (const piece of order.pieces) {
        const pixels = await run(engine, () => frame.make(piece), { signal });
        if (pixels) reply({ id, piece, pixels }, [pixels.buffer]);
      }
    } finally {
      engine.free(frame);
    }
  } finally {
    copy.orders.delete(id);
  }
}

addEventListener('message', ({ data }: MessageEvent<ToWorker>) => {
  if ('module' in data) started = engineFrom(data.module);
  else if ('cancel' in data) for (const { orders } of copies.values()) orders.get(data.cancel)?.abort();
  else fulfil(data.order).catch((error: unknown) => isCancellation(error) || reply(null));
});
