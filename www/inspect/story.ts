// Ways to sum up a pixel's story.
import type { Story, Tap } from 'texture-lab:core';
import { fixed } from '../widgets/format';

/** Probes and samples may read one texel several times. This gives each texel once, with its whole weight. */
export function tapsByTexel(taps: readonly Tap[], keepSlicesApart = false): Tap[] {
  const texels = new Map<string, Tap>();
  for (const tap of taps) {
    const key = `${tap.level} ${keepSlicesApart ? (tap.z ?? 0) : 0} ${tap.uv.map((coordinate) => coordinate.toFixed(6)).join()}`;
    texels.set(key, { ...tap, weight: tap.weight + (texels.get(key)?.weight ?? 0) });
  }
  return [...texels.values()];
}

/** How the screen's sampling rate compares with the texture's. */
export function rate({ texelsAPixel: texels }: Story): string {
  const word = Math.abs(texels - 1) < 0.03 ? '1:1' : texels < 1 ? 'Magnified' : 'Minified';
  return `${word}, ${fixed(texels, texels < 10 ? 2 : 0)} texels a pixel`;
}
