// Keeps what the user has typed, so that neither another scene nor a closed tab loses it.
import { untracked } from '@preact/signals-core';
import { stable, watch } from '../core/signals';
import type { Code } from '../state/code';
import { Kept } from '../state/kept';
import type { Store } from '../state/store';
import type { Changes } from '../state/values';
import { BLANK } from './examples';

/** The newest are kept. The site's own pages need their share of its storage too. */
const MOST = 200;
const MOST_CHARACTERS = 400_000;

type Draft = [key: string, text: string];

interface Stored {
  version: number;
  drafts: Draft[];
}

const isSound = ({ drafts }: Stored): boolean =>
  drafts.every(([key, text]) => typeof key === 'string' && typeof text === 'string');
const kept = new Kept<Stored>('code', { version: 2, drafts: [] }, isSound);

/** `newest` go first, in the place of any with the same keys, and of the one with the key `old`. */
function keep(newest: Draft[], old?: string): void {
  const others = untracked(() => kept.value).drafts.filter(
    ([key]) => key !== old && newest.every(([other]) => other !== key),
  );
  let characters = 0;
  const fits = ([key, text]: Draft): boolean => (characters += key.length + text.length) <= MOST_CHARACTERS;
  kept.write({ version: 2, drafts: [...newest, ...others].slice(0, MOST).filter(fits) });
}

const find = (key: string): string | undefined => kept.value.drafts.find(([other]) => other === key)?.[1];

/** FNV-1a. It stands for a starter in a key. */
function hash(text: string): number {
  let bits = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) bits = Math.imul(bits ^ text.charCodeAt(i), 0x01000193);
  return bits >>> 0;
}

const keyInVersion1 = (oldKey: string): string => `1 ${location.pathname} ${hash(oldKey)}`;

/** Version 1 knew neither the query nor `expect`, so each of its drafts goes to the first exercise that asks. */
function takeOverVersion1(): void {
  try {
    const name = `texture-lab code ${location.pathname}`;
    const { version, drafts } = JSON.parse(sessionStorage.getItem(name) ?? '{}') as Stored;
    if (version !== 1) return;
    keep(drafts.map(([key, text]) => [keyInVersion1(key), text]));
    if (!untracked(() => kept.isRefused)) sessionStorage.removeItem(name);
  } catch {
    // Where storage is refused, there is nothing in it.
  }
}

export class Drafts {
  /** For `code` and `versus-code`. They are settled on arrival, so that no later choice moves the work. */
  private keys = new Map<string, string>();

  /** `figure` tells the figure from the page's others, and `tag` gives what its attributes ask for. */
  constructor(
    life: AbortSignal,
    private readonly store: Store,
    code: Code,
    private readonly figure: string,
    private readonly tag: () => Changes,
  ) {
    takeOverVersion1();
    const arrival = stable(() => [store.visit.value, store.place]);
    const used = stable(() => code.used.map(({ name }) => name));
    let last: unknown;
    watch(life, () => {
      if (last !== arrival.value) this.keys = new Map();
      last = arrival.value;
      const names = used.value;
      untracked(() => names.filter((name) => !this.keys.has(name)).forEach((name) => this.restore(name)));
    });
  }

  get isRefused(): boolean {
    return kept.isRefused;
  }

  /** What the lesson or the tag begins with. */
  starter(name: string): string | undefined {
    const { lesson, scene } = this.store;
    return (lesson ? { ...lesson.settings, ...scene?.settings } : this.tag())[name]?.toString();
  }

  /** What was last typed here, in this visit or an earlier one. */
  saved(name: string): string | undefined {
    return find(this.keys.get(name) ?? '');
  }

  write(name: string, text: string): void {
    // Half of an emoji cannot go into a link.
    const whole = text.replace(/\p{Surrogate}/gu, '\ufffd');
    this.store.set({ [name]: whole });
    const key = this.keys.get(name);
    if (key && this.store.values[name] === whole) keep([[key, whole]]);
  }

  /**
   * It names the page with its query, the figure, the scene and the exercise. It has the starter in it too, so
   * that a changed exercise is not hidden by work on the old one.
   */
  private keyOf(name: string, linked: string | undefined): string {
    const { store } = this;
    const page = location.pathname + location.search;
    const exercise = JSON.stringify([page, this.figure, store.place, name, store.text('expect')]);
    if (store.lesson !== undefined || linked === undefined)
      return `${exercise} ${hash(this.starter(name) ?? '')}`;
    // A link's code is its starter, unless it is the work itself, which the address holds after a reload.
    const own = kept.value.drafts.find(([key, text]) => key.startsWith(exercise) && text === linked);
    return own?.[0] ?? `${exercise} ${hash(linked)}`;
  }

  /** Code that came in a link is meant, and stays. */
  private restore(name: string): void {
    const { store } = this;
    const chosen = store.chosen[name]?.toString();
    const starter = this.starter(name);
    const linked = chosen === starter ? undefined : chosen;
    const key = this.keyOf(name, linked);
    this.keys.set(name, key);
    const oldKey = keyInVersion1(JSON.stringify([this.figure, store.place, name, starter ?? '']));
    const old = find(oldKey);
    if (old !== undefined && find(key) === undefined) keep([[key, old]], oldKey);
    if (linked !== undefined) return;
    const text = find(key) ?? (store.isGiven(name) ? undefined : BLANK);
    if (text !== undefined) store.change({ [name]: text });
  }
}
