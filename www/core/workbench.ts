// One figure's way into the core: it makes scenes and frames from recipes, and runs tasks on them.
import type { ReadonlySignal } from '@preact/signals-core';
import type { Frame, Lab, Scene, TaskOf, Values } from 'texture-lab:core';
import { joined, lengthOf } from './bytes';
import { type Engine, toPairs } from './engine';
import type { Recipe } from './recipe';
import type { Load } from './shelf';
import { watch } from './signals';
import { type RunOptions, isCancellation, run } from './tasks';
import { runWithHelp } from './workers/crew';

/** A scene or a frame in the core's memory, with its recipe. */
export class Made<T extends Scene | Frame> {
  constructor(
    readonly recipe: Recipe,
    private object: T | undefined,
    private readonly engine: Engine,
  ) {}

  /** It is freed only once it has been replaced, so a job that finds it gone has a successor waiting. */
  get core(): T {
    if (!this.object) throw new DOMException('The scene has been replaced.', 'AbortError');
    return this.object;
  }

  free(): void {
    this.engine.free(this.object);
    this.object = undefined;
  }

  /** For one that is needed for one job only. */
  useOnce<R>(job: (core: T) => Promise<R>): Promise<R> {
    return job(this.core).finally(() => this.free());
  }
}

interface Supplies {
  engine: Engine;
  lab: Lab;
  /** Aborts when the figure ends. */
  life: AbortSignal;
  /** Nothing is worked out for a figure that nobody can see. */
  isSeen: ReadonlySignal<boolean>;
  files: ReadonlySignal<readonly Load[]>;
  marks: ReadonlySignal<readonly Uint8Array[]>;
  showFailure: (error: unknown) => void;
}

export class Workbench {
  readonly engine: Engine;
  readonly lab: Lab;
  readonly life: AbortSignal;
  readonly isSeen: ReadonlySignal<boolean>;

  constructor(private readonly supplies: Supplies) {
    ({ engine: this.engine, lab: this.lab, life: this.life, isSeen: this.isSeen } = supplies);
    let sent: readonly Uint8Array[] = [];
    // The core gets only the marks that differ, so that it repaints only those.
    watch(this.life, () => {
      const marks = supplies.marks.value;
      let kept = 0;
      while (kept < marks.length && marks[kept] === sent[kept]) kept++;
      this.engine.call(() => this.lab.draw(lengthOf(marks.slice(0, kept)), joined(marks.slice(kept))));
      sent = marks;
    });
  }

  /** An unexpected error is shown, never just logged. */
  readonly fail = (error: unknown): void => {
    if (!this.life.aborted && !isCancellation(error)) this.supplies.showFailure(error);
  };

  /** These settings, with the files and the drawing as they are now. */
  recipe(settings: Values): Recipe {
    return { settings, files: this.supplies.files.value, marks: this.supplies.marks.value };
  }

  run<T>(start: () => TaskOf<T>, options: RunOptions = { signal: this.life }): Promise<T> {
    return run(this.engine, start, options);
  }

  /** As `run`, for a task that renders all of a frame; `withFilm`, also the film that shows its flicker. */
  render<T>(
    { core: frame, recipe }: Made<Frame>,
    start: () => TaskOf<T>,
    options: RunOptions,
    withFilm = false,
  ): Promise<T> {
    const { files, marks } = this.supplies;
    const isCurrent = (): boolean => recipe.files === files.peek() && recipe.marks === marks.peek();
    return runWithHelp(this.engine, { frame, recipe, isCurrent, withFilm }, start, options);
  }

  async scene(recipe: Recipe, options?: RunOptions): Promise<Made<Scene>> {
    const scene = await this.run(() => this.lab.scene(toPairs(recipe.settings)), options);
    return new Made(recipe, scene, this.engine);
  }

  async frame(recipe: Recipe, options?: RunOptions): Promise<Made<Frame>> {
    const frame = await this.run(() => this.lab.frame(toPairs(recipe.settings)), options);
    return new Made(recipe, frame, this.engine);
  }
}
