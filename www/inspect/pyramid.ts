// Pictures of the mip pyramid: each level by itself, and all of them in Williams' layout.
import type { Point, Scene, Subject } from 'texture-lab:core';
import { Derived } from '../core/derived';
import type { Handle, CoreClient } from '../core/client';
import { contextOf, create, fit } from '../pictures/canvas';
import { toCanvas } from '../pictures/layer';
import type { Stage } from '../pictures/stage';
import { showsTab } from '../state/parts';
import type { Store } from '../state/store';
import type { TextureSpace } from './texture-space';

/** The longer sides of the pictures, in CSS pixels. */
const THUMBNAIL = 52;
const LAYOUT = 176;

/** Where each channel of a level lies, in units of the level's size. The next level takes the fourth quarter. */
const QUARTERS = [
  { tint: '#ff0000', x: 1, y: 1 },
  { tint: '#00ff00', x: 0, y: 1 },
  { tint: '#0000ff', x: 1, y: 0 },
];

interface Inputs {
  scene: Handle<Scene>;
  subject: Subject;
  ratio: number;
}

interface Pictures {
  thumbnails: HTMLCanvasElement[];
  layout: HTMLCanvasElement;
}

export type Pyramid = Derived<Inputs, Pictures>;

export function pyramid(client: CoreClient, store: Store, texture: TextureSpace, stage: Stage): Pyramid {
  return new Derived(
    client,
    () => {
      const { scene, subject } = texture;
      return scene && showsTab(store, 'pyramid') ? { scene, subject, ratio: stage.ratio } : undefined;
    },
    (inputs, { signal }) => draw(client, inputs, signal),
  );
}

async function draw(
  client: CoreClient,
  { scene, subject, ratio }: Inputs,
  signal: AbortSignal,
): Promise<Pictures> {
  const { levels } = scene.core.facts(subject);
  const [columns, rows] = levels[0] ?? [1, 1];
  const sized = (side: number): Point =>
    [columns, rows].map((length) =>
      Math.max(1, Math.round((side * ratio * length) / Math.max(columns, rows))),
    ) as Point;
  const picture = (level: number, side: number): Promise<HTMLCanvasElement> => {
    const [width, height] = sized(side);
    return toCanvas(
      client,
      (into) =>
        scene.core.texture_view(subject, { low: [0, 0], high: [1, 1], width, height }, level, false, into),
      signal,
    );
  };
  const thumbnails = [] as HTMLCanvasElement[];
  const layout = fit(create('canvas'), ...sized(LAYOUT));
  const context = contextOf(layout);
  for (const level of levels.keys()) {
    thumbnails.push(await picture(level, THUMBNAIL));
    const part = await picture(level, LAYOUT / 2 ** (level + 1));
    for (const { tint, x, y } of QUARTERS) {
      context.globalCompositeOperation = 'source-over';
      context.drawImage(part, x * part.width, y * part.height);
      context.globalCompositeOperation = 'multiply';
      context.fillStyle = tint;
      context.fillRect(x * part.width, y * part.height, part.width, part.height);
    }
  }
  for (const canvas of [...thumbnails, layout]) canvas.style.width = `${canvas.width / ratio}px`;
  return { thumbnails, layout };
}
