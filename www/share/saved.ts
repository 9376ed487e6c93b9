// The files and the drawing in a saved page: JSON inside its <texture-lab>. See docs/embedding.md.
import { bytesOf, joined } from '../core/bytes';
import type { Load } from '../core/shelf';
import { type Drawings, visibleMarks } from '../state/drawing';

const VERSION = 1;

export interface Saved {
  loads: readonly Load[];
  drawings: Drawings;
}

interface Packed {
  version: number;
  loads: { kind: 'model' | 'image'; files: { name: string; base64: string }[] }[];
  drawings: { place: string; base64: string }[];
}

function toBase64(blob: Blob): Promise<string> {
  const reader = new FileReader();
  return new Promise((resolve, reject) => {
    reader.onload = () => resolve((reader.result as string).replace(/^[^,]*,?/, ''));
    reader.onerror = () =>
      reject(new Error('A loaded file can no longer be read. Open it again, then save.'));
    reader.readAsDataURL(new Blob([blob]));
  });
}

export async function pack({ loads, drawings }: Saved): Promise<string> {
  const packFile = async (file: File) => ({
    name: file.webkitRelativePath || file.name,
    base64: await toBase64(file),
  });
  const packed: Packed = {
    version: VERSION,
    loads: await Promise.all(
      loads.map(async ({ kind, files }) => ({ kind, files: await Promise.all(files.map(packFile)) })),
    ),
    drawings: await Promise.all(
      Object.entries(drawings)
        .map(([place, history]) => ({ place, marks: joined(visibleMarks(history)) }))
        .filter(({ marks }) => marks.length > 0)
        .map(async ({ place, marks }) => ({ place, base64: await toBase64(new Blob([marks])) })),
    ),
  };
  // A file's name must not be able to end the script element that this goes in.
  return JSON.stringify(packed).replaceAll('<', '\\u003c');
}

export function unpack(element: Element): Saved | undefined {
  const text = element.querySelector(':scope > script[type="application/json"]')?.textContent;
  if (!text) return undefined;
  try {
    const { version, loads, drawings } = JSON.parse(text) as Packed;
    if (version !== VERSION)
      throw new Error(`they are of version ${version}, and this script reads ${VERSION}`);
    return {
      loads: loads.map(({ kind, files }) => ({
        kind,
        files: files.map(({ name, base64 }) => new File([bytesOf(atob(base64))], name)),
      })),
      drawings: Object.fromEntries(
        drawings.map(({ place, base64 }) => [place, { actions: [[bytesOf(atob(base64))]], done: 1 }]),
      ),
    };
  } catch (error) {
    throw new Error(
      `The files and the drawing saved in this page cannot be read: ${(error as Error).message}.`,
      { cause: error },
    );
  }
}
