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

/** How the screen's sampling rate compares with the texture's, along a pixel's width and along its height. */
export function rate({ pixelLengths }: Story): string {
  const [across, down] = pixelLengths.map((texels) =>
    Math.abs(texels - 1) < 0.03 ? '1:1' : texels < 1 ? 'magnified' : 'minified',
  ) as [string, string];
  const words = across === down ? across : `${across} across, ${down} down`;
  const size = pixelLengths.map((texels) => fixed(texels, texels < 10 ? 2 : 0).replace(/\.00$/, ''));
  return `${words.charAt(0).toUpperCase()}${words.slice(1)}: a pixel is ${size.join(' × ')} texels`;
}
