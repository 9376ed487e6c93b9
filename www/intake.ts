// The ways in for files: drop, paste, and the addresses in `texture-src` and `model-src`.
import { baseName } from './core/files';
import type { Loaded } from './core/types';

const MAX_FILES = 5000;
const MAX_BYTES = 256_000_000;

async function filesUnder(entry: FileSystemEntry, found: File[]): Promise<void> {
  if (found.length >= MAX_FILES || entry.name.startsWith('.') || entry.name === '__MACOSX') return;
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) =>
      (entry as FileSystemFileEntry).file(resolve, reject),
    );
    found.push(new File([file], entry.fullPath.replace(/^\//, '')));
    return;
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  // A folder comes in batches, and ends with an empty one.
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) =>
      reader.readEntries(resolve, reject),
    );
    if (batch.length === 0) return;
    for (const child of batch) await filesUnder(child, found);
  }
}

/** Must be called during the event, after which the browser empties `transfer`. */
export async function droppedFiles(transfer: DataTransfer): Promise<File[]> {
  const entries = Array.from(transfer.items, (item) => item.webkitGetAsEntry()).filter(
    (entry) => entry !== null,
  );
  if (!entries.some((entry) => entry.isDirectory)) return [...transfer.files];
  const found: File[] = [];
  try {
    for (const entry of entries) await filesUnder(entry, found);
  } catch {
    // Chromium does this to a page that was opened from disk.
    throw new Error(
      'The browser would not let this page read the folder. Open the folder, and drop its files.',
    );
  }
  return found;
}

async function fetchFile(url: URL, name: string, signal: AbortSignal): Promise<File> {
  const refuse = (cause: string): Error => new Error(`${baseName(name)} cannot be opened: ${cause}.`);
  const response = await fetch(url, { signal }).catch(() => {
    signal.throwIfAborted();
    throw refuse(
      url.protocol === 'file:'
        ? 'a page that is opened from disk may not read other files. Serve the folder, or use a data: URL'
        : 'it could not be fetched. A file on another site needs a CORS header that allows this page',
    );
  });
  if (!response.ok) throw refuse(`the server answered ${response.status} for ${url.href}`);
  if (Number(response.headers.get('content-length')) > MAX_BYTES) {
    void response.body?.cancel();
    throw refuse('it is over the limit of 256 MB');
  }
  return new File([await response.blob()], name);
}

/** Loads the file at an address, and then the side files that it turns out to need, from the same site. */
export async function loadAddress(
  address: string,
  load: (files: File[]) => Promise<Loaded>,
  signal: AbortSignal,
): Promise<Loaded> {
  const url = new URL(address.trim(), document.baseURI);
  const isEmbedded = url.protocol === 'data:' || url.protocol === 'blob:';
  const files = [
    await fetchFile(url, isEmbedded ? 'The embedded file' : decodeURI(baseName(url.pathname)), signal),
  ];
  const folders = isEmbedded ? [] : [url];
  const tried = new Set<string>();
  for (;;) {
    const loaded = await load(files);
    const count = files.length;
    for (const path of loaded.missing.filter((path) => !tried.has(path))) {
      tried.add(path);
      // A path starts from the model's folder or the material file's; failing that, the file may lie beside them.
      const relative = [path.replaceAll('\\', '/'), baseName(path)].map(
        (path) => `./${path.replace(/[#?%]/g, encodeURIComponent)}`,
      );
      for (const place of new Set(
        relative.flatMap((path) => folders.map((folder) => new URL(path, folder).href)),
      )) {
        const file = await fetchFile(new URL(place), path, signal).catch(() => undefined);
        if (!file) continue;
        files.push(file);
        if (/\.mtl$/i.test(path)) folders.push(new URL(place));
        break;
      }
    }
    if (files.length === count) return loaded;
  }
}
