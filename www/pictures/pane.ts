// One rendered picture. A slow one shows a marked preview first, and the real rows as they finish.
import { type ReadonlySignal, computed, signal } from '@preact/signals-core';
import type { Frame, Point, Problem } from 'texture-lab:core';
import type { Job } from '../core/derived';
import { same, watch } from '../core/signals';
import type { Recipe } from '../core/recipe';
import type { Made, Workbench } from '../core/workbench';
import { omit } from '../state/values';
import { type Cell, forWireframe } from './arrangement';
import { type Box, contextOf, create, fit } from './canvas';
import { Layer } from './layer';
import type { Stage } from './stage';

/** A frame that is going to take longer than this gets a preview. */
const SLOW_MS = 70;
/** The first rows say little of the whole, so a frame is judged this late, unless the last was slow too. */
const PATIENCE_MS = 45;
const PREVIEW_PIXELS = 500_000;

/** `cell` is undefined while the pane is out of use. What moves is never a preview: the shimmer is the lesson. */
export interface Orders {
  cell: ReadonlySignal<Cell | undefined>;
  hasWireframe: ReadonlySignal<boolean>;
  isMoving: () => boolean;
}

export class Pane {
  readonly element = create('div', 'pane');
  readonly overlay = create('canvas', 'overlay');
  readonly loupe = create('canvas', 'loupe');
  readonly pixels: Layer;
  readonly facts = computed(() => this.frame?.core.facts());
  /** From 0 to 1 while what is shown is not yet the real picture. */
  readonly progress = signal<number | undefined>(undefined);
  /** The first thing that has gone wrong in running the user's code. */
  readonly fault = signal<{ problem: Problem; code: string } | undefined>(undefined);

  private readonly rendering;
  private readonly wireframe;
  private readonly preview: Layer;
  private slow = false;
  /** The last frame that was begun, and whether its code is known to be quick enough for a preview. */
  private last: { recipe: Recipe; isQuick: boolean } | undefined;
  /** How many pixels, each way, one pixel of a preview stands for. */
  private coarseness = 1;

  constructor(
    private readonly bench: Workbench,
    stage: Stage,
    private readonly orders: Orders,
  ) {
    const lines = new Layer(bench, 'lines');
    this.pixels = new Layer(bench, 'pixels');
    this.preview = new Layer(bench);
    this.element.append(this.pixels.canvas, lines.canvas, this.overlay);

    this.rendering = this.pixels.follow(
      () => this.cell && { recipe: bench.recipe(this.cell.settings), crop: this.cell.crop },
      ({ recipe, crop }, job: Job<Made<Frame>>) => this.render(recipe, crop, job),
    );
    this.wireframe = lines.follow(
      () => {
        if (!this.cell || !orders.hasWireframe.value) return undefined;
        const { settings, box, crop, zoom } = this.cell;
        return {
          recipe: bench.recipe(forWireframe(settings, box)),
          width: stage.ratio,
          crop: zoom === 1 ? crop : undefined,
        };
      },
      async ({ recipe, width, crop }, { signal }) =>
        (await bench.frame(recipe, { signal })).useOnce((frame) =>
          lines.draw((picture) => frame.wireframe(width, picture), { signal }, crop),
        ),
    );

    watch(bench.life, () => {
      if (!this.cell) {
        this.preview.clear();
        this.progress.value = this.fault.value = this.last = undefined;
        return;
      }
      const { settings, box, crop, zoom } = this.cell;
      stage.place(this.element, {
        x: box.x + crop.x,
        y: box.y + crop.y,
        width: crop.width * zoom,
        height: crop.height * zoom,
      });
      this.element.style.background = String(settings.background);
    });
  }

  get cell(): Cell | undefined {
    return this.orders.cell.value;
  }

  /** The frame that is shown, or is being drawn. */
  get frame(): Made<Frame> | undefined {
    return this.rendering.value;
  }

  get busy(): boolean {
    return this.rendering.busy || this.wireframe.busy;
  }

  /** Where a point of the stage is, in rendered pixels. */
  toPixels([x, y]: Point): Point {
    const { box = { x: 0, y: 0 }, zoom = 1 } = this.cell ?? {};
    return [(x - box.x) / zoom, (y - box.y) / zoom];
  }

  private async render(recipe: Recipe, crop: Box, job: Job<Made<Frame>>): Promise<Made<Frame>> {
    const { signal } = job;
    let started = performance.now();
    const frame = await this.bench.frame(recipe, {
      signal,
      onProgress: (progress) => {
        if (performance.now() - started > 150) this.report(progress);
        // The core keeps half-made textures and models, so nothing is lost by starting again.
        if (performance.now() - started > 1000) job.giveWay();
      },
    });
    job.show(frame);

    const code = String(recipe.settings.code);
    const apartFromCode = (recipe?: Recipe) =>
      recipe && { ...recipe, settings: omit(recipe.settings, ['code']) };
    // While code is typed, the last picture is a better stand-in than any preview.
    const needsPreview =
      this.pixels.canvas.hidden || !same(apartFromCode(recipe), apartFromCode(this.last?.recipe));
    const isQuick = this.last?.recipe.settings.code === code && this.last.isQuick;
    const last = (this.last = { recipe, isQuick });
    const noteFault = (isFinished: boolean): void => {
      const problem = this.pixels.picture.problem();
      const fault = problem ? { problem, code } : undefined;
      if ((fault ?? isFinished) && !same(fault, this.fault.peek())) this.fault.value = fault;
    };

    let previewed = false;
    let shownRows = 0;
    started = performance.now();
    const onProgress = async (progress: number): Promise<void> => {
      const elapsed = performance.now() - started;
      if (!signal.aborted) noteFault(false);
      if (!previewed && (this.slow || elapsed > PATIENCE_MS) && elapsed > SLOW_MS * progress) {
        previewed = true;
        if (needsPreview && !this.orders.isMoving()) await this.showPreview(recipe, crop, isQuick, signal);
        job.giveWay();
      }
      if (!previewed || signal.aborted) return;
      this.slow = true;
      if (this.orders.isMoving() && elapsed < 500) return;
      const rows = this.pixels.picture.finished_rows();
      if (rows > shownRows) this.pixels.show(crop, (shownRows = rows));
      this.report(progress);
    };
    await this.bench.render(frame, () => frame.core.render(this.pixels.picture), { signal, onProgress });
    signal.throwIfAborted();
    this.pixels.show(crop);
    this.slow = performance.now() - started > SLOW_MS;
    last.isQuick = performance.now() - started < 10 * SLOW_MS;
    noteFault(true);
    this.report(undefined);
    return frame;
  }

  private async showPreview(recipe: Recipe, crop: Box, isQuick: boolean, signal: AbortSignal): Promise<void> {
    const { settings } = recipe;
    const [width, height] = [Number(settings.width), Number(settings.height)];
    // However large the picture, its preview is small.
    const shrink = Math.max(this.coarseness, Math.ceil(Math.sqrt((width * height) / PREVIEW_PIXELS)));
    const costly = ['bicubic', 'anisotropic', 'ewa', ...(isQuick ? [] : ['custom'])].includes(
      String(settings.filter),
    );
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
    const frame = await this.bench.frame({ ...recipe, settings: rough }, { signal });
    await frame.useOnce((core) => this.preview.draw((picture) => core.render(picture), { signal }));
    const took = performance.now() - started;
    this.coarseness = Math.max(1, Math.min(this.coarseness + (took > 25 ? 1 : took < 6 ? -1 : 0), 4));

    const context = contextOf(fit(this.pixels.canvas, crop.width, crop.height));
    context.imageSmoothingEnabled = false;
    context.drawImage(this.preview.canvas, -crop.x, -crop.y, width, height);
    this.pixels.canvas.hidden = false;
    this.pixels.shown.value = { rows: 0 };
    this.report(0);
  }

  private report(progress: number | undefined): void {
    // Each update costs a millisecond or two, which a slow frame needs for itself.
    if (progress === undefined || Math.abs(progress - (this.progress.value ?? -1)) >= 0.004)
      this.progress.value = progress;
  }
}
