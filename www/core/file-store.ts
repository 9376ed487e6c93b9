// Hands users' files to the core, and remembers them: for side files that come later, for a restart,
// and for a saved page. A file's name may include its folders.
import { signal } from '@preact/signals-core';
import { decodeInBrowser } from './browser-image';
import type { Engine } from './engine';
import { type RunOptions, run } from './tasks';
import type { Choice, Lab, Loaded, Picks } from 'texture-lab:core';

/** Enough to tell what a file is. */
const HEAD_BYTES = 8192;

export const baseName = (path: string): string => path.replace(/.*[/\\]/s, '');
const folded = (path: string): string => baseName(path).normalize('NFC').toLowerCase();

/** Not every copy of a file keeps its `webkitRelativePath`. */
const withPath = (file: File): File =>
  file.webkitRelativePath ? new File([file], file.webkitRelativePath) : file;

async function bytesIn(blob: Blob): Promise<Uint8Array> {
  try {
    return new Uint8Array(await blob.arrayBuffer());
  } catch {
    throw new Error('the browser could not read it. It may have been moved or changed');
  }
}

/** All that decides what a load gives. */
export interface LoadRequest {
  files: File[];
  picks: Picks;
}

/** Resolves with an `error` if the files are refused, and the lab is then as it was. */
export async function send(
  engine: Engine,
  lab: Lab,
  { files, picks }: LoadRequest,
  options: RunOptions,
  decode: typeof decodeInBrowser,
): Promise<Loaded> {
  const entries = await Promise.all(
    files.map(async (file) => ({
      path: file.name,
      size: file.size,
      head: await bytesIn(file.slice(0, HEAD_BYTES)).catch(() => new Uint8Array()),
    })),
  );
  const upload = {
    entries,
    read: (index: number, start: number, end: number) => bytesIn((files[index] as File).slice(start, end)),
    decode,
  };
  return run(engine, () => lab.load(upload, picks), options);
}

/** Plain data and files, so that a structured clone of it will do. */
export interface Load extends LoadRequest, Choice {
  kind: 'model' | 'image';
  /** The files that are in use. The others are kept for another pick. */
  used: File[];
}

export class FileStore {
  /** The files that the lab's model and its image were made from, in the order of loading. */
  readonly loads = signal<readonly Load[]>([]);
  /** The last model that lacked side files, even if it could not be opened without them. */
  private incomplete: (LoadRequest & { missing: string[] }) | undefined;

  async load(engine: Engine, lab: Lab, given: readonly File[], options: RunOptions = {}): Promise<Loaded> {
    if (!given.every((file) => file instanceof File))
      throw new TypeError('load() takes a list of File objects.');
    return this.open(engine, lab, this.completed(given.map(withPath)), options);
  }

  async open(engine: Engine, lab: Lab, request: LoadRequest, options: RunOptions): Promise<Loaded> {
    const loaded = await send(engine, lab, request, options, decodeInBrowser);
    const kind = loaded.triangles > 0 ? 'model' : 'image';
    if (loaded.missing.length > 0) this.incomplete = { ...request, missing: loaded.missing.map(folded) };
    else if (kind === 'model') this.incomplete = undefined;
    if (loaded.error === null) {
      const { choice } = loaded;
      const used = request.files.filter((_, index) => loaded.used.includes(index));
      const files = choice.models.length + choice.images.length > 1 ? request.files : used;
      const others = this.loads.value.filter((load) => load.kind !== kind);
      this.loads.value = [...others, { kind, files, used, ...choice }];
    }
    return loaded;
  }

  /** Gives a new lab what the last one had. Returns the messages for files that no longer open. */
  async restore(engine: Engine, lab: Lab, options: RunOptions): Promise<string[]> {
    const errors = [];
    for (const load of this.loads.value) {
      const { error } = await send(engine, lab, load, options, decodeInBrowser);
      if (error === null) continue;
      errors.push(error);
      this.loads.value = this.loads.value.filter((other) => other !== load);
    }
    return errors;
  }

  /** If the files are what a model was waiting for, adds that model and all that came since. */
  private completed(files: File[]): LoadRequest {
    const { incomplete } = this;
    const isWanted = files.some(({ name }) => incomplete?.missing.includes(folded(name)));
    if (!incomplete || !isWanted || files.some(({ name }) => /\.(obj|gltf|glb)$/i.test(name)))
      return { files, picks: {} };
    const last = this.loads.value.at(-1);
    const since = last?.kind === 'image' ? last.used : [];
    const byName = new Map([...since, ...incomplete.files, ...files].map((file) => [file.name, file]));
    return { files: [...byName.values()], picks: incomplete.picks };
  }
}
