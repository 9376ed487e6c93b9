// Hands users' files to the core, and remembers them: for side files that come later, for a restart,
// and for a saved page. A file's name may include its folders.
import { signal } from '@preact/signals-core';
import { decodeInBrowser } from './browser-image';
import type { Engine } from './engine';
import { type RunOptions, run } from './tasks';
import type { Lab, Loaded } from 'texture-lab:core';

/** Enough to tell what a file is. */
const HEAD_BYTES = 8192;

export const baseName = (path: string): string => path.replace(/.*[/\\]/s, '');
const folded = (path: string): string => baseName(path).normalize('NFC').toLowerCase();

async function bytesIn(blob: Blob): Promise<Uint8Array> {
  try {
    return new Uint8Array(await blob.arrayBuffer());
  } catch {
    throw new Error('the browser could not read it. It may have been moved or changed');
  }
}

/** Resolves with an `error` if the files are refused, and the lab is then as it was. */
async function send(engine: Engine, lab: Lab, files: readonly File[], options: RunOptions): Promise<Loaded> {
  const entries = await Promise.all(
    files.map(async (file) => ({
      path: file.webkitRelativePath || file.name,
      size: file.size,
      head: await bytesIn(file.slice(0, HEAD_BYTES)).catch(() => new Uint8Array()),
    })),
  );
  const upload = {
    entries,
    read: (index: number, start: number, end: number) => bytesIn((files[index] as File).slice(start, end)),
    decode: decodeInBrowser,
  };
  return run(engine, () => lab.load(upload), options);
}

export interface Load {
  kind: 'model' | 'image';
  files: File[];
}

export class Shelf {
  /** The files that the lab's model and its image were made from, in the order of loading. */
  readonly loads = signal<readonly Load[]>([]);
  /** The last model that lacked side files, even if it could not be opened without them. */
  private incomplete: { files: File[]; missing: string[] } | undefined;

  async load(engine: Engine, lab: Lab, given: readonly File[], options: RunOptions = {}): Promise<Loaded> {
    if (!given.every((file) => file instanceof File))
      throw new TypeError('load() takes a list of File objects.');
    const files = this.completed(given);
    const loaded = await send(engine, lab, files, options);
    const kind = loaded.triangles > 0 ? 'model' : 'image';
    if (loaded.missing.length > 0) this.incomplete = { files, missing: loaded.missing.map(folded) };
    else if (kind === 'model') this.incomplete = undefined;
    if (loaded.error === null) {
      const used = files.filter((_, index) => loaded.used.includes(index));
      this.loads.value = [...this.loads.value.filter((load) => load.kind !== kind), { kind, files: used }];
    }
    return loaded;
  }

  /** Gives a new lab what the last one had. Returns the messages for files that no longer open. */
  async restore(engine: Engine, lab: Lab, options: RunOptions): Promise<string[]> {
    const errors = [];
    for (const load of this.loads.value) {
      const { error } = await send(engine, lab, load.files, options);
      if (error === null) continue;
      errors.push(error);
      this.loads.value = this.loads.value.filter((other) => other !== load);
    }
    return errors;
  }

  /** If the files are what a model was waiting for, adds that model and all that came since. */
  private completed(files: readonly File[]): File[] {
    const { incomplete } = this;
    const isWanted = files.some(({ name }) => incomplete?.missing.includes(folded(name)));
    if (!incomplete || !isWanted || files.some(({ name }) => /\.(obj|gltf|glb)$/i.test(name)))
      return [...files];
    const last = this.loads.value.at(-1);
    const since = last?.kind === 'image' ? last.files : [];
    return [...new Map([...since, ...incomplete.files, ...files].map((file) => [file.name, file])).values()];
  }
}
