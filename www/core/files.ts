// Hands users' files to the core.
import type { LoadResult } from '../texture-lab';
import type { Engine } from './engine';
import { run } from './tasks';
import type { CoreLab } from './types';

export async function loadFiles(engine: Engine, lab: CoreLab, files: readonly File[]): Promise<LoadResult> {
  const [file] = files;
  if (!file || files.length > 1) throw new Error('Give one PNG or JPEG file to load.');
  const bytes = new Uint8Array(await file.arrayBuffer());
  return run(engine, () => lab.load_image(file.name, bytes));
}
