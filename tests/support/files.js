// Small files for the tests to load.
import { readFileSync } from 'node:fs';
import { PNG } from 'pngjs';

export const RED = [255, 0, 0, 255];
export const GREEN = [0, 255, 0, 255];
export const BLUE = [0, 0, 255, 255];
export const WHITE = [255, 255, 255, 255];
export const UPRIGHT = [RED, GREEN, BLUE, WHITE];

export function png(width, height, colorAt) {
  const colors = Array.from({ length: width * height }, (_, i) => colorAt(i % width, Math.floor(i / width)));
  return PNG.sync.write(Object.assign(new PNG({ width, height }), { data: Buffer.from(colors.flat()) }));
}

export const fixture = (name) => readFileSync(new URL(`../fixtures/${name}`, import.meta.url));

/** Red and green above blue and white. */
export const FOUR_COLORS = png(2, 2, (x, y) => UPRIGHT[2 * y + x]);

export const OBJ =
  'mtllib m.mtl\nv -1 -1 0\nv 1 -1 0\nv 1 1 0\nv -1 1 0\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nvn 0 0 1\nusemtl a\nf 1/1/1 2/2/1 3/3/1 4/4/1\n';
export const mtl = (texture) => `newmtl a\nmap_Kd ${texture}\n`;

/** The colours around the middle of a picture, in reading order. */
export const quarters = ({ at, width, height }) =>
  [
    [-1, -1],
    [1, -1],
    [-1, 1],
    [1, 1],
  ].map(([i, j]) => at(width / 2 + (i * height) / 8, height / 2 + (j * height) / 8));

/** For `page.evaluate`, which takes no buffers. */
export const portable = (files) =>
  Object.entries(files).map(([name, content]) => [name, Buffer.from(content).toString('base64')]);
