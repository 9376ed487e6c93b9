// Ways to sum up a pixel's story.
import type { Point, Story, Tap } from 'texture-lab:core';
import { fixed } from '../widgets/format';

/** Probes and samples may read one texel several times. This gives each texel once, with its whole weight. */
export function tapsByTexel(taps: readonly Tap[], keepSlicesApart = false): Tap[] {
  const texels = new Map<string, Tap>();
  for (const tap of taps) {
    const [u, v] = tap.uv;
    const key = `${tap.level} ${keepSlicesApart ? (tap.z ?? 0) : 0} ${Math.round(u * 1e6)} ${Math.round(v * 1e6)}`;
    const known = texels.get(key);
    if (known) known.weight += tap.weight;
    else texels.set(key, { ...tap });
  }
  return [...texels.values()];
}

/** How the screen's sampling rate compares with the texture's, along a pixel's width and along its height. */
export function rate({ pixelLengths }: Story): string {
  const [across, down] = pixelLengths.map((texels) =>
    Math.abs(texels - 1) < 0.03 ? '1:1' : texels < 1 ? 'magnified' : 'minified',
  ) as [string, string];
  const words = across === down ? across : `${across} across, ${down} down`;
  const size = pixelLengths.map((texels) => fixed(texels, texels < 10 ? 2 : 0).replace(/\.00$/, ''));
  return `${words.charAt(0).toUpperCase()}${words.slice(1)}${words === '1:1' ? ',' : ':'} a pixel is ${size.join(' × ')} texels`;
}

/** Texel centres lie at +½, so this is the texel below and left of a position, and the way from it to the next. */
export function cornerOf(position: Point): { shifted: Point; corner: Point; fraction: Point } {
  const shifted = position.map((x) => x - 0.5) as Point;
  return {
    shifted,
    corner: shifted.map(Math.floor) as Point,
    fraction: shifted.map((x) => x - Math.floor(x)) as Point,
  };
}

/** What bilinear and trilinear would lerp by at this pixel, whichever filter it has. */
export function fractionsOf({ trace, level }: Story): { s: number; t: number; d: number } {
  const [s, t] = cornerOf(trace.positions[0]?.[1] ?? [0.5, 0.5]).fraction;
  return { s, t, d: level % 1 };
}

/** Whether two taps read the same texel of the same copy of the texture. */
export function isSameTexel(a: Tap, b: Tap | undefined): boolean {
  return a.level === b?.level && a.uv.every((coordinate, i) => Math.abs(coordinate - (b.uv[i] ?? 0)) < 1e-6);
}
