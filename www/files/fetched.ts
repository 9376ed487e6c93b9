// The files at the addresses in `texture-src` and `model-src`.
import type { Loaded } from 'texture-lab:core';
import { baseName } from '../core/shelf';

const MAX_BYTES = 256_000_000;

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
