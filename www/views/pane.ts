// One rendered picture. A slow one shows a marked preview first, and the real rows as they finish.
import { type Facts, type Point, type Scene, type Task, type Values, toPairs } from '../core/types';
import type { Figure } from '../figure';
import { fitPixels, forWireframe } from './arrangement';
import { Layer, contextOf, fit } from './layer';
import { type Box, create } from './stage';

/** A frame that takes longer than this gets a preview. */
const SLOW_MS = 45;
const PREVIEW_PIXELS = 500_000;

export class Pane {
  readonly element = create('div', 'pane');
  readonly overlay = create('canvas', 'overlay');
  readonly loupe = create('canvas', 'loupe');
  readonly frame: Layer;
  /** What the picture is, when there are several. */
  label = '';
  /** The part of the stage that is the pane's; `box` is where its pixels lie in that. */
  room: Box = { x: 0, y: 0, width: 0, height: 0 };
  scene: Scene | undefined;
  facts: Facts | undefined;
  /** The settings that `scene` was made from. */
  settings: Values = {};
  /** Names `scene`, for work that depends on it. */
  key = '';
  box: Box = { x: 0, y: 0, width: 0, height: 0 };
  /** The rendered pixels that fit in the room: usually all. */
  crop: Box = this.box;
  /** Device pixels to a rendered pixel. */
  zoom = 1;
  /** From 0 to 1 while what is shown is not yet the real picture. */
  progress: number | undefined;

  private readonly preview: Layer;
  private readonly wireframe: Layer;
  private slow = false;
  /** How many pixels, each way, one pixel of a preview stands for. */
  private coarseness = 1;

  constructor(private readonly figure: Figure) {
    this.frame = new Layer(figure, 'pixels');
    this.preview = new Layer(figure, '');
    this.wireframe = new Layer(figure, 'lines');
    this.element.append(this.frame.canvas, this.wireframe.canvas, this.overlay);
    figure.signal.addEventListener('abort', () => figure.engine.free(this.scene));
  }

  get busy(): boolean {
    return this.frame.jobs.busy || this.wireframe.jobs.busy;
  }

  /** Shows `settings` in the middle of `room`. */
  show(settings: Values, room: Box): void {
    const { store, screen, revision } = this.figure;
    const { zoom, box } = fitPixels(store, room, Math.round(store.number('pixel-size') * screen.stage.ratio));
    Object.assign(this, { room, zoom, box });
    const [width, height] = [box.width / zoom, box.height / zoom];
    // Only a picture of a chosen size can be larger than its room, and then a pixel is a device pixel.
    const [left, top] = [Math.max(room.x - box.x, 0), Math.max(room.y - box.y, 0)];
    this.crop = {
      x: left,
      y: top,
      width: Math.min(width, room.width),
      height: Math.min(height, room.height),
    };
    this.frame.crop = this.crop;
    this.wireframe.crop = zoom === 1 ? this.crop : undefined;
    screen.stage.place(this.element, {
      x: box.x + left,
      y: box.y + top,
      width: this.crop.width * zoom,
      height: this.crop.height * zoom,
    });
    this.element.style.background = String(settings.background);

    const sized = { ...settings, width, height };
    this.frame.jobs.request([sized, this.crop, revision], (signal) => this.render(sized, revision, signal));
    this.showWireframe(sized);
  }

  /** Takes the pane out of use, and gives its memory back. */
  retire(): void {
    for (const layer of [this.frame, this.preview, this.wireframe]) layer.clear();
    this.figure.engine.free(this.scene);
    this.scene = this.facts = this.progress = undefined;
    this.element.remove();
  }

  /** Where a point of the stage is, in rendered pixels. */
  toPixels([x, y]: Point): Point {
    return [(x - this.box.x) / this.zoom, (y - this.box.y) / this.zoom];
  }

  private async render(settings: Values, revision: number, signal: AbortSignal): Promise<void> {
    const { engine, lab } = this.figure;
    let started = performance.now();
    const scene = await this.figure.run<Scene>(() => lab.scene(toPairs(settings)), {
      signal,
      onProgress: (progress) => {
        if (performance.now() - started > 150) this.report(progress);
        // The core keeps half-made textures and models, so nothing is lost by starting again.
        if (performance.now() - started > 1000) this.frame.jobs.giveWay();
      },
    });
    engine.free(signal.aborted ? scene : this.scene);
    signal.throwIfAborted();
    Object.assign(this, {
      scene,
      settings,
      facts: scene.facts() as Facts,
      key: JSON.stringify([settings, revision]),
    });
    this.figure.sceneChanged();

    let previewed = false;
    let shownRows = 0;
    started = performance.now();
    await this.frame.draw((picture) => scene.render(picture), {
      signal,
      onProgress: async (progress) => {
        const elapsed = performance.now() - started;
        if (!previewed && (elapsed > SLOW_MS || (this.slow && elapsed > SLOW_MS * progress))) {
          previewed = true;
          if (!this.figure.moving) await this.showPreview(settings, signal);
          this.frame.jobs.giveWay();
        }
        if (!previewed || signal.aborted) return;
        this.slow = true;
        if (this.figure.moving && elapsed < 500) return;
        const rows = this.frame.picture.finished_rows();
        if (rows > shownRows) this.frame.show((shownRows = rows));
        this.report(progress);
      },
    });
    this.slow = performance.now() - started > SLOW_MS;
    this.report(undefined);
  }

  private async showPreview(settings: Values, signal: AbortSignal): Promise<void> {
    const [width, height] = [Number(settings.width), Number(settings.height)];
    // However large the picture, its preview is small.
    const shrink = Math.max(this.coarseness, Math.ceil(Math.sqrt((width * height) / PREVIEW_PIXELS)));
    const costly = ['bicubic', 'anisotropic', 'ewa'].includes(String(settings.filter));
    const rough = {
      ...settings,
      ...(costly ? { filter: 'trilinear' } : {}),
      ...(['error', 'cost'].includes(String(settings.view)) ? { view: 'shaded' } : {}),
      renderer: 'raster',
      samples: 1,
      width: Math.ceil(width / shrink),
      height: Math.ceil(height / shrink),
    };
    const started = performance.now();
    await this.drawOnce(this.preview, rough, (scene) => scene.render(this.preview.picture), signal);
    const took = performance.now() - started;
    this.coarseness = Math.max(1, Math.min(this.coarseness + (took > 25 ? 1 : took < 6 ? -1 : 0), 4));

    fit(this.frame.canvas, this.crop.width, this.crop.height);
    const context = contextOf(this.frame.canvas);
    context.imageSmoothingEnabled = false;
    context.drawImage(this.preview.canvas, -this.crop.x, -this.crop.y, width, height);
    this.frame.canvas.hidden = false;
    this.report(0);
  }

  private showWireframe(settings: Values): void {
    const { store, screen, loads } = this.figure;
    if (!store.isOn('wireframe')) {
      this.wireframe.clear();
      return;
    }
    const sharp = forWireframe(settings, this.box);
    this.wireframe.jobs.request([sharp, this.crop, loads], (signal) =>
      this.drawOnce(
        this.wireframe,
        sharp,
        (scene) => scene.wireframe(screen.stage.ratio, this.wireframe.picture),
        signal,
      ),
    );
  }

  private drawOnce(
    layer: Layer,
    settings: Values,
    start: (scene: Scene) => Task,
    signal: AbortSignal,
  ): Promise<void> {
    return this.figure.withScene(settings, signal, (scene) => layer.draw(() => start(scene), { signal }));
  }

  private report(progress: number | undefined): void {
    // Each update costs a millisecond or two, which a slow frame needs for itself.
    if (progress !== undefined && Math.abs(progress - (this.progress ?? -1)) < 0.004) return;
    this.progress = progress;
    this.figure.host.requestUpdate();
  }
}
