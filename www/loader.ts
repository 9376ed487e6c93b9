// A figure's loading of files: its progress, its messages, and the settings that show the result.
import { messageOf } from './core/engine';
import { type RunOptions, isCancellation } from './core/tasks';
import type { Loaded, Values } from './core/types';
import type { Figure } from './figure';
import { loadAddress } from './intake';
import { POSE } from './state/pose';
import { unset } from './state/store';

type Load = (files: File[]) => Promise<Loaded>;

export class Loader {
  /** From 0 to 1 while something is being loaded. */
  progress: number | undefined;
  private queue: Promise<unknown> = Promise.resolve();

  constructor(private readonly figure: Figure) {}

  /** Opens what the user has dropped, picked or pasted, and shows it. */
  open(files: File[] | Promise<File[]>): void {
    const { figure } = this;
    void this.inTurn(async (load) => load(await files)).then((settings) => {
      if (!settings) return;
      // A lesson's scene has no place for the file.
      if (figure.store.lesson && figure.host.fullPage) {
        const { notices } = figure;
        figure.goTo(undefined);
        figure.notices = notices;
      }
      figure.set({ ...('model' in settings ? unset(POSE) : {}), ...settings });
    });
  }

  /** Loads an address. Resolves with the settings that would show it, or undefined if it failed. */
  fetch(address: string): Promise<Values | undefined> {
    return this.inTurn((load) => loadAddress(address, load, this.figure.signal));
  }

  /** Loads again what an earlier figure of this element had. */
  async restore(): Promise<void> {
    const { engine, lab, host } = this.figure;
    const errors = await host.shelf.restore(engine, lab, this.options());
    this.progress = undefined;
    this.figure.notify('error', ...errors);
  }

  private options(): RunOptions {
    const onProgress = (progress: number): void => {
      this.progress = progress;
      this.figure.host.requestUpdate();
    };
    return { signal: this.figure.signal, onProgress };
  }

  private inTurn(work: (load: Load) => Promise<Loaded>): Promise<Values | undefined> {
    const result = this.queue.then(() => this.attempt(work));
    this.queue = result;
    return result;
  }

  private async attempt(work: (load: Load) => Promise<Loaded>): Promise<Values | undefined> {
    const { figure } = this;
    const options = this.options();
    try {
      void options.onProgress?.(0);
      const loaded = await work((files) => figure.host.shelf.load(figure.engine, figure.lab, files, options));
      if (loaded.error !== null) throw new Error(loaded.error);
      figure.revision++;
      figure.loads++;
      figure.notify('info', ...loaded.warnings);
      return this.settingsFor(loaded);
    } catch (error) {
      if (!isCancellation(error)) figure.notify('error', messageOf(error));
      return undefined;
    } finally {
      this.progress = undefined;
      figure.host.requestUpdate();
    }
  }

  private settingsFor({ triangles, isPlain }: Loaded): Values {
    if (triangles > 0)
      return { model: 'custom', texture: isPlain ? 'uv-grid' : 'custom', 'own-materials': 'on' };
    // An image goes on whatever is showing, even a model with textures of its own.
    const hasOwn = ['custom', 'atlas', 'courtyard'].includes(this.figure.store.text('model'));
    return { texture: 'custom', ...(hasOwn ? { 'own-materials': 'off' } : {}) };
  }
}
