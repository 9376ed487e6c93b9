// One running <texture-lab>: its lab, its settings and its views. It lasts until the element is
// removed or the core crashes.
import { Animation } from './animation';
import { type Engine, messageOf } from './core/engine';
import type { Shelf } from './core/files';
import { type RunOptions, breathe, isCancellation, run } from './core/tasks';
import { type CoreLab, type Scene, type Task, type Values, toPairs } from './core/types';
import { TriangleFill } from './diagrams/triangle-fill';
import { Drawing, type History } from './draw/drawing';
import { Player } from './sound/player';
import { Inspector } from './inspect/inspector';
import { Measurements } from './inspect/measurements';
import { Pyramid } from './inspect/pyramid';
import { Loader } from './loader';
import { type Changes, Store, pick } from './state/store';
import { ScreenView } from './views/screen-view';
import { TextureView } from './views/texture-view';

/** What a figure needs from its element. */
export interface Host {
  readonly fullPage: boolean;
  /** The user's files and drawing outlive the figure, so that a restart loses nothing. */
  readonly shelf: Shelf;
  /** Exploring has one drawing, and each scene of a lesson its own. */
  readonly drawings: Map<string, History>;
  requestUpdate(): void;
  /** A new place, such as another lesson, is one that the browser's Back button can return from. */
  settingsChanged(change?: { isNewPlace: boolean }): void;
  showFailure(error: unknown): void;
  /** What the element's attributes ask for. */
  initialSettings(): Changes;
}

export interface Notice {
  kind: 'error' | 'info';
  text: string;
}

export class Figure {
  readonly lab: CoreLab;
  readonly store: Store;
  readonly screen: ScreenView;
  readonly texture: TextureView;
  readonly inspector: Inspector;
  readonly pyramid: Pyramid;
  readonly measurements: Measurements;
  readonly drawing: Drawing;
  readonly player: Player;
  readonly loader = new Loader(this);
  readonly triangleFill: TriangleFill;
  notices: Notice[] = [];
  dialog: 'embed' | 'png' | undefined;
  /** Counts changes to the lab that the settings do not show, such as a stroke or a new file. */
  revision = 0;
  /** Counts the new files among those. */
  loads = 0;

  private explored: Values = {};
  private overlaysAreWaiting = false;
  private readonly life = new AbortController();
  /** Aborts when the figure ends. */
  readonly signal = this.life.signal;
  private readonly animation = new Animation(this);

  constructor(
    readonly engine: Engine,
    readonly host: Host,
  ) {
    this.lab = new engine.core.Lab();
    this.store = new Store(this.lab, engine.schema);
    this.screen = new ScreenView(this);
    this.texture = new TextureView(this);
    this.inspector = new Inspector(this);
    this.pyramid = new Pyramid(this);
    this.measurements = new Measurements(this);
    this.drawing = new Drawing(this);
    this.player = new Player(this);
    this.triangleFill = new TriangleFill(this);
    engine.crashed.addEventListener('abort', () => host.showFailure(engine.crashed.reason), {
      signal: this.signal,
    });
  }

  /** Takes the settings of a link or a tag. Their messages replace all but those that are `kept`. */
  open(settings: Changes, kept: readonly Notice[] = []): void {
    this.guard(() => {
      this.store.replace(settings);
      this.notices = [...kept, ...this.store.problems.map((text): Notice => ({ kind: 'error', text }))];
      // Someone who has asked for less motion gets none until they switch it on themselves.
      if (this.moving && matchMedia('(prefers-reduced-motion: reduce)').matches)
        this.store.change({ spin: 'off', glide: 'off' });
      this.refresh();
    });
  }

  /** Makes a change that the user asked for. */
  set(changes: Changes): void {
    this.guard(() => {
      this.store.change(changes);
      if (this.store.problems.length > 0) this.notify('error', ...this.store.problems);
      this.refresh();
      this.host.settingsChanged();
    });
  }

  reset(): void {
    this.open({ ...this.host.initialSettings(), ...pick(this.store.chosen, ['lesson', 'scene']) });
    this.texture.lookAt(null);
    this.host.settingsChanged();
  }

  get moving(): boolean {
    return this.store.isOn('spin') || this.store.isOn('glide');
  }

  /** Brings everything in line with the settings. What has not changed is not drawn again. */
  refresh(): void {
    // The views may be measured before the first settings have come.
    if (!this.store.values.model) return;
    if (this.drawing.send()) this.revision++;
    this.screen.refresh();
    this.triangleFill.refresh();
    this.animation.refresh();
    this.sceneChanged();
  }

  /** Works out again what depends on the screen view's scene. */
  sceneChanged(): void {
    this.inspector.refresh();
    this.measurements.refresh();
    this.storyChanged();
  }

  /** Shows again what depends on the pixel, texel or triangle that is being looked at. */
  storyChanged(): void {
    this.texture.refresh();
    this.pyramid.refresh();
    this.host.requestUpdate();
  }

  /** The element calls this after each update, so that many changes at once cost one drawing. */
  async drawOverlays(): Promise<void> {
    // Marks must appear together with a finished picture, but can wait their turn beside an unfinished one.
    if (this.screen.busy) {
      if (this.overlaysAreWaiting) return;
      this.overlaysAreWaiting = true;
      await breathe();
      this.overlaysAreWaiting = false;
    }
    this.guard(() => {
      this.screen.drawOverlays();
      this.texture.drawOverlay();
    });
  }

  /** Runs one of the core's tasks. */
  run<T = undefined>(start: () => Task, options: RunOptions): Promise<T> {
    return run<T>(this.engine, start, options);
  }

  /** Makes a scene that is needed for one job only. */
  async withScene<T>(settings: Values, signal: AbortSignal, job: (scene: Scene) => Promise<T>): Promise<T> {
    const scene = await this.run<Scene>(() => this.lab.scene(toPairs(settings)), { signal });
    return job(scene).finally(() => this.engine.free(scene));
  }

  notify(kind: Notice['kind'], ...texts: readonly string[]): void {
    this.notices = texts.map((text) => ({ kind, text }));
    this.host.requestUpdate();
  }

  /** Goes to a lesson's scene, or with no lesson, back to where exploring left off. */
  goTo(lesson: string | undefined, scene?: string): void {
    const { store } = this;
    if (!store.lesson) this.explored = store.chosen;
    this.open({
      ...(lesson ? { lesson, scene } : this.explored),
      ...pick(store.chosen, ['theme', 'panels', 'controls']),
    });
    this.player.stop();
    this.texture.lookBack();
    this.host.settingsChanged({ isNewPlace: true });
  }

  /** Runs something that calls the core. An unexpected error is shown, never just logged. */
  guard<T>(work: () => T): T | undefined {
    if (this.signal.aborted) return undefined;
    try {
      return this.engine.call(work);
    } catch (error) {
      this.fail(error);
      return undefined;
    }
  }

  /** Sees a job of the user's through. If it fails they are told, and the figure carries on. */
  attempt(work: Promise<unknown>): void {
    work.catch((error: unknown) => {
      if (!isCancellation(error)) this.notify('error', messageOf(error));
    });
  }

  fail(error: unknown): void {
    if (!this.signal.aborted && !isCancellation(error)) this.host.showFailure(error);
  }

  dispose(): void {
    this.life.abort();
    this.engine.free(this.lab);
  }
}
