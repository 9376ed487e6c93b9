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

async function bytesIn(blob: Blob): Promise<Uint8Array<ArrayBuffer>> {
  try {
    return new Uint8Array(await blob.arrayBuffer());
  } catch {
    throw new Error('the browser could not read it. It may have been moved or changed');
  }
}

function decodeText(bytes: Uint8Array, label: string): string | undefined {
  try {
    return new TextDecoder(label).decode(bytes);
  } catch {
    return undefined;
  }
}

/** Of a name with other letters than ASCII's, which a code page may have garbled, only this is sure. */
const foreignExtension = (name: string): string | undefined => /[^ -~].*(\.\w+)$/.exec(folded(name))?.[1];

/** All that decides what a load gives. */
export interface LoadRequest {
  files: File[];
  picks: Picks;
}

/** Resolves with an `error` if the files are refused, and the lab is then as it was. `keep` gets each whole file. */
export async function send(
  engine: Engine,
  lab: Lab,
  { files, picks }: LoadRequest,
  options: RunOptions,
  decode: typeof decodeInBrowser,
  keep?: (index: number, bytes: Uint8Array<ArrayBuffer>) => void,
): Promise<Loaded> {
  const entries = await Promise.all(
    files.map(async (file) => ({
      path: file.name,
      size: file.size,
      head: await bytesIn(file.slice(0, HEAD_BYTES)).catch(() => new Uint8Array()),
    })),
  );
  const read = async (index: number, start: number, end: number): Promise<Uint8Array> => {
    const file = files[index] as File;
    const bytes = await bytesIn(file.slice(start, end));
    if (bytes.length === file.size) keep?.(index, bytes);
    return bytes;
  };
  const upload = { entries, read, decode, decodeText };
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
    const files = given.map(withPath);
    const missing = this.incomplete?.missing ?? [];
    const hasModel = files.some(({ name }) => /\.(obj|gltf|glb)$/i.test(name));
    const isWanted = files.some(({ name }) => missing.includes(folded(name)));
    const extensions = missing.map(foreignExtension).filter(Boolean);
    const mayBeWanted = files.some(({ name }) => extensions.includes(foreignExtension(name)));
    if (!hasModel && (isWanted || mayBeWanted)) {
      const request = this.completed(files);
      const loaded = await this.open(engine, lab, request, options);
      if (isWanted || loaded.used.some((index) => files.includes(request.files[index] as File)))
        return loaded;
    }
    return this.open(engine, lab, { files, picks: {} }, options);
  }

  async open(engine: Engine, lab: Lab, given: LoadRequest, options: RunOptions): Promise<Loaded> {
    const read = new Map<number, Uint8Array<ArrayBuffer>>();
    const loaded = await send(engine, lab, given, options, decodeInBrowser, (index, bytes) =>
      read.set(index, bytes),
    );
    // A file on disk becomes unreadable when it is changed there, so those in use are held as copies.
    const held = (file: File, index: number): File => {
      const bytes = loaded.used.includes(index) && read.get(index);
      return bytes ? new File([bytes], file.name) : file;
    };
    const request = { ...given, files: given.files.map(held) };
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

  /** The model that was waiting for these files, with them and with all that came since. */
  private completed(files: File[]): LoadRequest {
    const { files: earlier = [], picks = {} } = this.incomplete ?? {};
    const last = this.loads.value.at(-1);
    const since = last?.kind === 'image' ? last.used : [];
    const byName = new Map([...since, ...earlier, ...files].map((file) => [file.name, file]));
    return { files: [...byName.values()], picks };
  }
}
