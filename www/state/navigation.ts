// Going between exploring and the lessons, each of which is found again as it was left.
import type { Values } from 'texture-lab:core';
import { LESSONS } from '../lessons/lesson';
import type { Notice } from './notices';
import type { Store } from './store';
import { type Changes, omit, pick } from './values';

/** These are about the figure itself, and stay wherever it goes. */
const CARRIED = ['theme', 'layout', 'panels', 'controls'];
const SCENES = LESSONS.flatMap((lesson) => lesson.scenes.map((scene) => ({ lesson, scene })));

export class Navigation {
  private explored: Values = {};
  private studied: Values = { lesson: LESSONS[0]?.name ?? 'none' };

  /** `initialSettings` is what the element's attributes ask for. */
  constructor(
    private readonly store: Store,
    private readonly initialSettings: () => Changes,
  ) {}

  goTo(lesson: string, scene?: string): void {
    this.open(() => ({ lesson, scene }));
  }

  explore(kept?: readonly Notice[]): void {
    this.open(() => this.explored, kept);
  }

  resumeLessons(): void {
    this.open(() => this.studied);
  }

  /** To the next or the previous scene, on through all the lessons. */
  step(by: 1 | -1): void {
    const to = SCENES[SCENES.findIndex(({ scene }) => scene === this.store.scene) + by];
    if (to) this.goTo(to.lesson.name, to.scene.name);
  }

  reset(): void {
    this.store.open({ ...this.initialSettings(), ...pick(this.store.chosen, ['lesson', 'scene']) });
    this.store.announce();
  }

  private open(place: () => Changes, kept?: readonly Notice[]): void {
    const { store } = this;
    this[store.lesson ? 'studied' : 'explored'] = omit(store.chosen, CARRIED);
    store.open({ ...place(), ...pick(store.chosen, CARRIED) }, kept);
    store.announce({ isNewPlace: true });
  }
}
