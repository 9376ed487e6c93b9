// Keeps what the user has typed for the tab, so that neither a reload nor another scene loses it.
import { untracked } from '@preact/signals-core';
import { stable, watch } from '../core/signals';
import type { Code } from '../state/code';
import type { Store } from '../state/store';
import type { Changes } from '../state/values';
import { BLANK } from './examples';

/** The newest so many are kept. */
const MOST = 40;
const VERSION = 1;

type Draft = [key: string, text: string];

interface Stored {
  version?: number;
  drafts: Draft[];
}

export class Drafts {
  /** For when storage is refused. */
  private own: Draft[] = [];
  private readonly storageKey = `texture-lab code ${location.pathname}`;

  /** `figure` tells the figure from the page's others, and `tag` gives what its attributes ask for. */
  constructor(
    life: AbortSignal,
    private readonly store: Store,
    code: Code,
    private readonly figure: string,
    private readonly tag: () => Changes,
  ) {
    const situation = stable(() => [store.place, code.used.map(({ name }) => name)] as const);
    watch(life, () => {
      const [, names] = situation.value;
      untracked(() => names.forEach((name) => this.restore(name)));
    });
  }

  /** What the lesson or the tag begins with. */
  starter(name: string): string | undefined {
    const { lesson, scene } = this.store;
    return (lesson ? { ...lesson.settings, ...scene?.settings } : this.tag())[name]?.toString();
  }

  write(name: string, text: string): void {
    // Half of an emoji cannot go into a link.
    const whole = text.replace(/\p{Surrogate}/gu, '\ufffd');
    this.store.set({ [name]: whole });
    if (this.store.values[name] !== whole) return;
    const key = this.keyOf(name);
    this.own = [[key, whole] as Draft, ...this.read().filter(([other]) => other !== key)].slice(0, MOST);
    try {
      sessionStorage.setItem(this.storageKey, JSON.stringify({ version: VERSION, drafts: this.own }));
    } catch {
      // The lab works without.
    }
  }

  /** With the starter in it, so that a changed exercise is not hidden by work on the old one. */
  private keyOf(name: string): string {
    return JSON.stringify([this.figure, this.store.place, name, this.starter(name) ?? '']);
  }

  private read(): Draft[] {
    try {
      const stored = JSON.parse(sessionStorage.getItem(this.storageKey) ?? '{}') as Stored;
      const drafts = stored.version === VERSION ? stored.drafts : [];
      return [...new Map([...drafts, ...this.own.slice(0, 1)])];
    } catch {
      return this.own;
    }
  }

  /** Code that came in a link is meant, and stays. */
  private restore(name: string): void {
    const { store } = this;
    const chosen = store.chosen[name];
    const starter = this.starter(name);
    const key = this.keyOf(name);
    if (chosen !== undefined && chosen !== starter) return;
    const draft = this.read().find(([other]) => other === key)?.[1];
    const text = draft ?? (store.isGiven(name) ? undefined : BLANK);
    if (text !== undefined) store.change({ [name]: text });
  }
}
