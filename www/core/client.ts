// One figure's way into the core: it makes scenes and frames from specs, and runs tasks on them.
import type { ReadonlySignal } from '@preact/signals-core';
import type { Frame, Lab, Scene, TaskOf, Values } from 'texture-lab:core';
import { joined, lengthOf } from './bytes';
import { type Engine, toPairs } from './engine';
import { track } from './idle';
import type { SceneSpec } from './scene-spec';
import type { Load } from './file-store';
import { watch } from './signals';
import { type RunOptions, isCancellation, run } from './tasks';
import { runWithWorkers } from './workers/scheduler';

/** A scene or a frame in the core's memory, with what it was made from. */
export class Handle<T extends Scene | Frame> {
  constructor(
    readonly spec: SceneSpec,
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

interface Dependencies {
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

export class CoreClient {
  readonly engine: Engine;
  readonly lab: Lab;
  readonly life: AbortSignal;
  readonly isSeen: ReadonlySignal<boolean>;

  constructor(private readonly dependencies: Dependencies) {
    this.engine = dependencies.engine;
    this.lab = dependencies.lab;
    this.life = dependencies.life;
    this.isSeen = dependencies.isSeen;
    let sent: readonly Uint8Array[] = [];
    // The core gets only the marks that differ, so that it repaints only those.
    watch(this.life, () => {
      const marks = dependencies.marks.value;
      let kept = 0;
      while (kept < marks.length && marks[kept] === sent[kept]) kept++;
      this.engine.call(() => this.lab.draw(lengthOf(marks.slice(0, kept)), joined(marks.slice(kept))));
      sent = marks;
    });
  }

  /** An unexpected error is shown, never just logged. */
  readonly fail = (error: unknown): void => {
    if (!this.life.aborted && !isCancellation(error)) this.dependencies.showFailure(error);
  };

  /** These settings, with the files and the drawing as they are now. */
  spec(settings: Values): SceneSpec {
    return { settings, files: this.dependencies.files.value, marks: this.dependencies.marks.value };
  }

  run<T>(start: () => TaskOf<T>, options: RunOptions = { signal: this.life }): Promise<T> {
    return track(run(this.engine, start, options));
  }

  /** As `run`, for a task that renders all of a frame; `withFlicker`, also the frames that show flicker. */
  render<T>(
    { core: frame, spec }: Handle<Frame>,
    start: () => TaskOf<T>,
    options: RunOptions,
    withFlicker = false,
  ): Promise<T> {
    const { files, marks } = this.dependencies;
    const isCurrent = (): boolean => spec.files === files.peek() && spec.marks === marks.peek();
    return track(runWithWorkers(this.engine, { frame, spec, isCurrent, withFlicker }, start, options));
  }

  async scene(spec: SceneSpec, options?: RunOptions): Promise<Handle<Scene>> {
    const scene = await this.run(() => this.lab.scene(toPairs(spec.settings)), options);
    return new Handle(spec, scene, this.engine);
  }

  async frame(spec: SceneSpec, options?: RunOptions): Promise<Handle<Frame>> {
    const frame = await this.run(() => this.lab.frame(toPairs(spec.settings)), options);
    return new Handle(spec, frame, this.engine);
  }
}
