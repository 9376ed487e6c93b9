// `TextureLab.create()`: a lab with no element.
import { startEngine } from './core/engine';
import { loadFiles } from './core/files';
import { run } from './core/tasks';
import { type Scene, toPairs } from './core/types';
import type { Lab } from './texture-lab';

export async function create(): Promise<Lab> {
  const engine = await startEngine();
  const lab = new engine.core.Lab();
  const picture = new engine.core.Picture();
  const disposal = new AbortController();
  const { signal } = disposal;
  let scene: Scene | undefined;
  let queue: Promise<unknown> = Promise.resolve();

  function inTurn<T>(work: () => T | Promise<T>): Promise<T> {
    const result = queue.then(() => {
      signal.throwIfAborted();
      return engine.call(work);
    });
    queue = result.catch(() => undefined);
    return result;
  }

  function rendered(): Scene {
    if (!scene) throw new Error('Nothing has been rendered yet: call render() first.');
    return scene;
  }

  return {
    async load(files) {
      const list = files instanceof File ? [files] : Array.from(files);
      return inTurn(() => loadFiles(engine, lab, list));
    },

    async render(settings = {}) {
      const pairs = toPairs(settings);
      return inTurn(async () => {
        const next = await run<Scene>(engine, () => lab.scene(pairs), { signal });
        engine.free(scene);
        scene = next;
        await run(engine, () => next.render(picture), { signal });
        const { data, width } = picture.view() as ImageData;
        return new ImageData(data.slice(), width);
      });
    },

    geometry: () =>
      inTurn(() => ({ clip: rendered().clip(), uvs: rendered().uvs(), indices: rendered().indices() })),

    dispose() {
      if (signal.aborted) return;
      disposal.abort(new Error('This lab has been disposed of.'));
      void queue.then(() => engine.free(lab, picture, scene));
    },
  };
}
