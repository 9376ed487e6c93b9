// Files in the form that a tab keeps: as bytes. A stored `File` becomes unreadable when it is changed on disk, and
// some browsers refuse or lose a stored Blob.
import type { Load } from '../core/file-store';

/** For the files of a folder that are not in use, and are kept only so that they can still be picked. */
const SPARE_BYTES = 64_000_000;

export interface StoredLoad extends Omit<Load, 'files' | 'used'> {
  files: { name: string; bytes: ArrayBuffer; isUsed: boolean }[];
}

export async function toStored({ files, used, models, images, ...rest }: Load): Promise<StoredLoad> {
  const stored: StoredLoad['files'] = [];
  let room = SPARE_BYTES;
  for (const file of files) {
    const { name, size } = file;
    if (used.includes(file)) stored.push({ name, bytes: await file.arrayBuffer(), isUsed: true });
    else if (size <= room) {
      const bytes = await file.arrayBuffer().catch(() => undefined);
      if (bytes) stored.push({ name, bytes, isUsed: false });
      room -= size;
    }
  }
  // An archive counts as a folder of its own name.
  const isThere = (path: string): boolean => stored.some(({ name }) => `${path}/`.startsWith(`${name}/`));
  return { ...rest, files: stored, models: models.filter(isThere), images: images.filter(isThere) };
}

export function fromStored(stored: StoredLoad): Load {
  const files = stored.files.map(({ name, bytes }) => new File([bytes], name));
  return { ...stored, files, used: files.filter((_, i) => stored.files[i]?.isUsed) };
}
