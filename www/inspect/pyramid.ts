// Pictures of the mip pyramid: each level by itself, and all of them in Williams' layout.
import { signal } from '@preact/signals-core';
import type { Point, Scene, Subject } from 'texture-lab:core';
import { Derived } from '../core/derived';
import { noteChange } from '../core/idle';
import type { Handle, CoreClient } from '../core/client';
import { contextOf, create, fit } from '../pictures/canvas';
import { toCanvas } from '../pictures/layer';
import type { Stage } from '../pictures/stage';
import { showsTab } from '../state/parts';
import type { Store } from '../state/store';
import type { TextureSpace } from './texture-space';

/** The longer sides of the pictures, in CSS pixels. */
interface Sides {
  thumbnail: number;
  layout: number;
}

const USUAL: Sides = { thumbnail: 52, layout: 176 };
/** The room under each picture, and beside it, on a small projector. */
const LABEL = 52;
const GAP = 12;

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
  sides: Sides;
}

interface Pictures {
  thumbnails: HTMLCanvasElement[];
  layout: HTMLCanvasElement;
}

/** The largest pictures that fit in a grid, of which Williams' layout takes 2 × 2 cells. */
function filling([width, height]: Point, levels: number, growth: number): Sides {
  const gap = GAP * growth;
  const label = LABEL * growth;
  const sideWith = (columns: number): number => {
    const rows = Math.max(Math.ceil((levels + 4) / columns), 2);
    return Math.floor(Math.min(width / columns - gap, height / rows - label));
  };
  const thumbnail = Math.max(...Array.from({ length: 12 }, (_, i) => sideWith(i + 2)), 24);
  return { thumbnail, layout: Math.floor(2 * thumbnail + gap) };
}

export class Pyramid {
  private readonly pictures: Derived<Inputs, Pictures>;
  /** The size of the panel's grid, which a presented pyramid fills. */
  private readonly room = signal<Point>([0, 0]);
  private readonly sizes = new ResizeObserver(([entry]) => {
    noteChange();
    if (entry) this.room.value = [entry.contentRect.width, entry.contentRect.height];
  });

  constructor(client: CoreClient, store: Store, texture: TextureSpace, stage: Stage) {
    const inputs = (): Inputs | undefined => {
      const { scene, subject, facts } = texture;
      if (!scene || !facts || !showsTab(store, 'pyramid')) return undefined;
      const sides = store.presenting
        ? filling(this.room.value, facts.levels.length, store.growth.value)
        : USUAL;
      return { scene, subject, ratio: stage.ratio, sides };
    };
    this.pictures = new Derived(client, inputs, (inputs, { signal }) => draw(client, inputs, signal));
    client.life.addEventListener('abort', () => this.sizes.disconnect());
  }

  readonly fill = (grid: Element | undefined): void => {
    this.sizes.disconnect();
    if (grid) this.sizes.observe(grid);
  };

  get busy(): boolean {
    return this.pictures.busy;
  }

  get shown(): (Pictures & { sides: Sides }) | undefined {
    const { result } = this.pictures;
    return result && { ...result.value, sides: result.inputs.sides };
  }
}

async function draw(
  client: CoreClient,
  { scene, subject, ratio, sides }: Inputs,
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
  const layout = fit(create('canvas'), ...sized(sides.layout));
  const context = contextOf(layout);
  for (const level of levels.keys()) {
    thumbnails.push(await picture(level, sides.thumbnail));
    const part = await picture(level, sides.layout / 2 ** (level + 1));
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
