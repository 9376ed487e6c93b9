// Screen space: the rendered model, and what the pointer and the keys do there.
import type { Outline, Point } from '../core/types';
import type { Figure } from '../figure';
import { tidyAngle } from '../state/pose';
import { listen } from './gestures';
import { Pane } from './pane';
import { INK, Pen } from './pen';
import { Stage } from './stage';

const DEGREES_A_HEIGHT = 160;
const DEGREES_A_KEY = 3;

export class ScreenView {
  readonly stage: Stage;
  readonly pane: Pane;
  private pointer: Point | null = null;

  constructor(private readonly figure: Figure) {
    this.stage = new Stage(figure.signal, () => figure.guard(() => figure.refresh()));
    this.pane = new Pane(figure);
    this.stage.element.append(this.pane.element);
    listen(this.stage, figure.host.fullPage, {
      hover: (at) => this.hover(at),
      drag: (_, [dx, dy]) => {
        this.hover(null);
        this.orbit(dx, dy, DEGREES_A_HEIGHT / this.stage.height);
      },
      arrow: ([dx, dy]) => this.orbit(dx, dy, DEGREES_A_KEY),
      zoom: (factor) => {
        const scale = Math.max(0.01, Math.min(figure.store.number('scale') * factor, 64));
        figure.set({ scale: Number(scale.toPrecision(4)) });
      },
    });
  }

  get busy(): boolean {
    return this.pane.frame.jobs.busy;
  }

  refresh(): void {
    const { store } = this.figure;
    this.stage.element.style.background = store.text('background');
    if (this.stage.shown)
      this.pane.show(store.picture(), { x: 0, y: 0, width: this.stage.width, height: this.stage.height });
  }

  /** Finds what is under the pointer now that the scene has changed. */
  lookAgain(): void {
    this.hover(this.pointer);
  }

  drawOverlay(): void {
    const { overlay, box, zoom } = this.pane;
    const pen = new Pen(overlay, box, this.stage.ratio, ([x, y]) => [x * zoom, y * zoom]);
    const { highlight, landings } = this.figure;
    const hidden = landings[0]?.visible === false;
    if (highlight)
      pen.polygon(highlight.screen, { color: INK.triangle, fill: hidden ? 0 : 0.16, dashed: hidden });
    for (const { point, texel, visible } of landings) {
      if (visible) pen.polygon(texel, { color: INK.pixel, width: 1.5 });
      if (point) pen.circle(point, 7, { color: INK.pixel, width: 1.5, dashed: !visible });
    }
  }

  private hover(at: Point | null): void {
    this.pointer = at;
    this.figure.guard(() => {
      const [x, y] = at ? this.pane.toPixels(at) : [-1, -1];
      this.figure.point((this.pane.scene?.pick(Math.floor(x), Math.floor(y)) ?? null) as Outline | null);
    });
  }

  /** The surface follows the pointer: dragging down brings the top nearer. */
  private orbit(dx: number, dy: number, degrees: number): void {
    const { store } = this.figure;
    this.figure.set({
      'rotate-x': tidyAngle(store.number('rotate-x') - dy * degrees),
      'rotate-y': tidyAngle(store.number('rotate-y') + dx * degrees),
    });
  }
}
