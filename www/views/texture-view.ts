// Texture space: the texture with the mesh's UV layout. It zooms and pans.
import type { Landing, Point, Window } from '../core/types';
import type { Figure } from '../figure';
import { pick } from '../state/store';
import { listen } from './gestures';
import { Layer } from './layer';
import { INK, Pen } from './pen';
import { Stage, create } from './stage';

/** Room for the axis labels, in CSS pixels. */
const MARGIN = 24;
/** The settings that change what this view shows of a scene. */
const TEXTURE_INPUTS = ['texture', 'wrap', 'background'];
const LAYOUT_INPUTS = ['model', 'repeat', 'offset-u', 'offset-v'];

/** What the view looks at: a uv, and how many level-0 texels fit across its shorter side. */
interface Look {
  centre: Point;
  texels: number;
}

export class TextureView {
  readonly stage: Stage;
  /** Where the user has zoomed to; null shows the whole texture. */
  look: Look | null = null;

  private readonly sheet = create('div', 'pane');
  private readonly image: Layer;
  private readonly layout: Layer;
  private readonly overlay = create('canvas', 'overlay');
  /** What the image on the canvas shows. Overlays follow it, so that the two never drift apart. */
  private window: Window | undefined;

  constructor(private readonly figure: Figure) {
    this.stage = new Stage(figure.signal, () => figure.guard(() => this.refresh()));
    this.image = new Layer(figure, 'pixels');
    this.layout = new Layer(figure, 'lines');
    this.sheet.append(this.image.canvas, this.layout.canvas, this.overlay);
    this.stage.element.append(this.sheet);
    listen(this.stage, figure.host.fullPage, {
      hover: (at) => this.hover(at),
      drag: (_, by) => this.pan(by),
      arrow: ([dx, dy]) => this.pan([-dx * 20 * this.stage.ratio, -dy * 20 * this.stage.ratio]),
      zoom: (factor, about) => this.zoom(factor, about),
    });
  }

  get busy(): boolean {
    return this.image.jobs.busy || this.layout.jobs.busy;
  }

  refresh(): void {
    const { store, screen, revision } = this.figure;
    this.stage.element.style.background = store.text('background');
    const { pane } = screen;
    if (!this.stage.shown || !pane.scene) return;
    const { scene } = pane;
    const window = this.windowFor(this.currentLook());
    this.stage.place(this.sheet, { x: 0, y: 0, ...window });

    // A job starts from the newest scene: the one of this moment may have been freed by then.
    this.image.jobs.request(
      [window, pick(pane.settings, TEXTURE_INPUTS), pane.facts?.levels, revision],
      async (signal) => {
        await this.image.draw((picture) => (pane.scene ?? scene).texture_view(window, 0, true, picture), {
          signal,
        });
        this.window = window;
        this.drawOverlay();
      },
    );
    if (store.isOn('uv-layout')) {
      this.layout.jobs.request([window, pick(pane.settings, LAYOUT_INPUTS), revision], (signal) =>
        this.layout.draw((picture) => (pane.scene ?? scene).uv_layout(window, this.stage.ratio, picture), {
          signal,
        }),
      );
    } else {
      this.layout.clear();
    }
  }

  lookAt(look: Look | null): void {
    this.look = look;
    this.figure.guard(() => this.refresh());
    this.figure.host.requestUpdate();
  }

  drawOverlay(): void {
    const { window } = this;
    if (!window) return;
    const pen = new Pen(this.overlay, window, this.stage.ratio, (uv) => toDevice(window, uv));
    pen.label('0', [0, 0], [-10, 12]);
    pen.label('u', [0.5, 0], [0, 12]);
    pen.label('1', [1, 0], [0, 12]);
    pen.label('v', [0, 0.5], [-12, 0]);
    pen.label('1', [0, 1], [-12, 0]);
    const { highlight } = this.figure;
    if (highlight) pen.polygon(highlight.uv, { color: INK.triangle, fill: 0.16 });
  }

  private textureSize(): Point {
    return this.figure.screen.pane.facts?.levels[0] ?? [1, 1];
  }

  private currentLook(): Look {
    if (this.look) return this.look;
    const [low, high] = this.figure.screen.pane.facts?.home ?? [
      [0, 0],
      [1, 1],
    ];
    const [columns, rows] = this.textureSize();
    const { width, height, ratio } = this.stage;
    const room = (side: number): number => Math.max(side - 2 * MARGIN * ratio, side / 2);
    const perPixel = Math.max(
      ((high[0] - low[0]) * columns) / room(width),
      ((high[1] - low[1]) * rows) / room(height),
    );
    return {
      centre: [(low[0] + high[0]) / 2, (low[1] + high[1]) / 2],
      texels: perPixel * Math.min(width, height),
    };
  }

  /** Texels stay square, whatever the shapes of the texture and of the view. */
  private windowFor({ centre: [u, v], texels }: Look): Window {
    const { width, height } = this.stage;
    const [columns, rows] = this.textureSize();
    const perPixel = texels / Math.min(width, height);
    const [du, dv] = [(width * perPixel) / columns / 2, (height * perPixel) / rows / 2];
    return { low: [u - du, v - dv], high: [u + du, v + dv], width, height };
  }

  private pan([dx, dy]: Point): void {
    const look = this.currentLook();
    const centre = toUv(this.windowFor(look), [this.stage.width / 2 - dx, this.stage.height / 2 - dy]);
    this.lookAt({ ...look, centre });
  }

  private zoom(factor: number, about: Point): void {
    const look = this.currentLook();
    const texels = Math.max(2, Math.min(look.texels / factor, 16 * Math.max(...this.textureSize())));
    const [u, v] = toUv(this.windowFor(look), about);
    const kept = texels / look.texels;
    this.lookAt({ texels, centre: [u + (look.centre[0] - u) * kept, v + (look.centre[1] - v) * kept] });
  }

  private hover(at: Point | null): void {
    this.figure.guard(() => {
      const uv = at && this.window && toUv(this.window, at);
      const landings = (uv ? (this.figure.screen.pane.scene?.locate(...uv) ?? []) : []) as Landing[];
      this.figure.point(landings[0]?.outline ?? null, landings);
    });
  }
}

function toDevice({ low, high, width, height }: Window, [u, v]: Point): Point {
  return [((u - low[0]) / (high[0] - low[0])) * width, ((high[1] - v) / (high[1] - low[1])) * height];
}

function toUv({ low, high, width, height }: Window, [x, y]: Point): Point {
  return [low[0] + (x / width) * (high[0] - low[0]), high[1] - (y / height) * (high[1] - low[1])];
}
