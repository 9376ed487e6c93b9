// Pictures of the mip pyramid: each level by itself, and all of them in Williams' layout.
import type { Point } from '../core/types';
import type { Figure } from '../figure';
import { Layer, contextOf, fit } from '../views/layer';
import { create } from '../views/stage';

/** The longer sides of the pictures, in CSS pixels. */
const THUMBNAIL = 52;
const LAYOUT = 176;

/** Where each channel of a level lies, in units of the level's size. The next level takes the fourth quarter. */
const QUARTERS = [
  { tint: '#ff0000', x: 1, y: 1 },
  { tint: '#00ff00', x: 0, y: 1 },
  { tint: '#0000ff', x: 1, y: 0 },
];

export class Pyramid {
  thumbnails: HTMLCanvasElement[] = [];
  readonly layout = create('canvas', '');
  private readonly layer: Layer;

  constructor(private readonly figure: Figure) {
    this.layer = new Layer(figure, '');
  }

  get busy(): boolean {
    return this.layer.jobs.busy;
  }

  refresh(): void {
    const { store, screen, texture, revision } = this.figure;
    const { facts, subject } = texture;
    if (store.text('tab') !== 'pyramid' || !facts) return;
    const { ratio } = screen.stage;
    const [columns, rows] = facts.levels[0] ?? [1, 1];
    const sized = (side: number): Point =>
      [columns, rows].map((length) =>
        Math.max(1, Math.round((side * ratio * length) / Math.max(columns, rows))),
      ) as Point;
    const shape = (canvas: HTMLCanvasElement, [width, height]: Point): CanvasRenderingContext2D => {
      fit(canvas, width, height);
      canvas.style.width = `${width / ratio}px`;
      return contextOf(canvas);
    };

    this.layer.jobs.request([texture.inputs(), revision, ratio], async (signal) => {
      const draw = (level: number, [width, height]: Point): Promise<void> =>
        this.layer.draw(
          (picture) =>
            screen
              .scene()
              .texture_view(subject, { low: [0, 0], high: [1, 1], width, height }, level, false, picture),
          { signal },
        );
      const layout = shape(this.layout, sized(LAYOUT));
      layout.clearRect(0, 0, this.layout.width, this.layout.height);
      const thumbnails = facts.levels.map((_, level) => this.thumbnails[level] ?? create('canvas', ''));
      for (const [level, thumbnail] of thumbnails.entries()) {
        await draw(level, sized(THUMBNAIL));
        shape(thumbnail, sized(THUMBNAIL)).drawImage(this.layer.canvas, 0, 0);

        const [width, height] = sized(LAYOUT / 2 ** (level + 1));
        await draw(level, [width, height]);
        for (const { tint, x, y } of QUARTERS) {
          layout.globalCompositeOperation = 'source-over';
          layout.drawImage(this.layer.canvas, x * width, y * height);
          layout.globalCompositeOperation = 'multiply';
          layout.fillStyle = tint;
          layout.fillRect(x * width, y * height, width, height);
        }
      }
      this.thumbnails = thumbnails;
    });
  }
}
