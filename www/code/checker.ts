// Checks the code against the filter that `expect` names, and pins a pixel that shows what is wrong.
import type { Frame, Pixel, Point, Values, Verdict } from 'texture-lab:core';
import { Derived, type Job } from '../core/derived';
import { scoped } from '../core/signals';
import type { CoreClient } from '../core/client';
import type { Inspector } from '../inspect/inspector';
import type { Screen } from '../pictures/screen';
import type { Store } from '../state/store';

const UPRIGHT = { model: 'square', 'rotate-x': 0, 'rotate-y': 0, 'rotate-z': 0, scale: 1, wrap: 'repeat' };

/** The scene as it is, and then ones that show what it may hide: uv below 0, every level, and beyond the last. */
const SCENES: readonly Values[] = [
  {},
  { ...UPRIGHT, texture: 'nine', repeat: 2, 'offset-u': -1, 'offset-v': -1, view: 'shaded' },
  { ...UPRIGHT, model: 'floor', 'rotate-x': -15, 'rotate-y': 20, texture: 'cat', repeat: 4, view: 'shaded' },
];

interface Difference {
  pixel: Point;
  colors: (Pixel | undefined)[];
}

export interface Outcome extends Verdict {
  /** The pixel that was pinned, and its colour by the user's filter and by the right one. */
  difference?: Difference | undefined;
  isInOtherScene?: boolean;
}

export class Checker {
  /** A verdict is about one text, and goes when that changes. */
  private readonly asked = scoped<symbol | undefined>(undefined, () => this.question);
  private readonly outcomes;

  constructor(
    private readonly client: CoreClient,
    private readonly store: Store,
    private readonly screen: Screen,
    private readonly inspector: Inspector,
  ) {
    this.outcomes = new Derived(
      client,
      () => this.asked.value && { ...this.question, asked: this.asked.value },
      async ({ filter, code }, job: Job<Outcome>) => {
        job.giveWay();
        const verdict = await client.run(() => client.engine.core.check(filter, code), job);
        job.show(verdict);
        const isRunnable = !client.engine.call(() => client.engine.core.problem_in(code));
        return verdict.passed || !isRunnable
          ? verdict
          : { ...verdict, ...(await this.pinDifference(filter, code, job.signal)) };
      },
    );
  }

  private get question(): { filter: string; code: string; place: string } {
    return { filter: this.store.text('expect'), code: this.store.text('code'), place: this.store.place };
  }

  get busy(): boolean {
    return this.outcomes.busy;
  }

  get outcome(): Outcome | undefined {
    return this.outcomes.value;
  }

  ask(): void {
    this.asked.value = Symbol();
  }

  private async pinDifference(filter: string, code: string, signal: AbortSignal): Promise<Partial<Outcome>> {
    const { client, store, screen } = this;
    const compare = async (own: Frame, right: Frame): Promise<Difference | null> => {
      const pixel = await client.run(() => own.difference(right), { signal });
      if (!pixel) return null;
      const colorIn = async (frame: Frame) =>
        (await client.run(() => frame.inspect(...pixel), { signal }))?.pixel;
      return { pixel, colors: [await colorIn(own), await colorIn(right)] };
    };
    const differenceIn = async (scene: Values): Promise<Difference | null> => {
      const settings = {
        ...screen.panes[0]?.cell?.settings,
        ...scene,
        code,
        samples: 1,
        level: 'auto',
        'level-bias': 0,
      };
      const frame = (filter: string) => client.frame(client.spec({ ...settings, filter }), { signal });
      return (await frame('custom')).useOnce(async (own) =>
        (await frame(filter)).useOnce((right) => compare(own, right)),
      );
    };
    for (const scene of screen.panes.length > 0 ? SCENES : []) {
      let difference = await differenceIn(scene);
      if (!difference) continue;
      const isInOtherScene = scene !== SCENES[0];
      if (isInOtherScene) {
        store.set(scene);
        // Another model may have a picture of another size.
        difference = await differenceIn({});
      }
      if (!difference) break;
      const { pixel } = difference;
      // The wipe makes way, so that the pixel is on the side of the user's filter, and clear of the handle.
      const wipe = Math.min(Math.ceil((100 * pixel[0]) / screen.size[0]) + 12, 100) / 100;
      this.inspector.pin(pixel, screen.mode === 'wipe' && wipe > store.number('wipe') ? { wipe } : {});
      return { difference, isInOtherScene };
    }
    return {};
  }
}
