// Going between exploring and the lessons.
import type { Values } from 'texture-lab:core';
import type { Notice } from './notices';
import type { Store } from './store';
import { type Changes, pick } from './values';

/** These are about the figure itself, and stay wherever it goes. */
const CARRIED = ['theme', 'panels', 'controls'];

export class Navigation {
  private explored: Values = {};

  /** `initialSettings` is what the element's attributes ask for. */
  constructor(
    private readonly store: Store,
    private readonly initialSettings: () => Changes,
  ) {}

  /** Goes to a lesson's scene, or with no lesson, back to where exploring left off. */
  goTo(lesson: string | undefined, scene?: string, kept?: readonly Notice[]): void {
    const { store } = this;
    if (!store.lesson) this.explored = store.chosen;
    store.open({ ...(lesson ? { lesson, scene } : this.explored), ...pick(store.chosen, CARRIED) }, kept);
    store.announce({ isNewPlace: true });
  }

  reset(): void {
    this.store.open({ ...this.initialSettings(), ...pick(this.store.chosen, ['lesson', 'scene']) });
    this.store.announce();
  }
}
