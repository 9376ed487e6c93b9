// Keeps the full page's files and drawings for one tab, so that a reload loses nothing. The tab's name is in
// sessionStorage, and what it keeps is in IndexedDB. See docs/embedding.md for the format.
import type { ReadonlySignal } from '@preact/signals-core';
import { createStore, delMany, entries, getMany, setMany } from 'idb-keyval';
import { track } from '../core/idle';
import type { Load } from '../core/file-store';
import { watch } from '../core/signals';
import { type Saved, fromVersion1 } from '../share/saved';
import type { Drawings } from '../state/drawing';

const VERSION = 2;
/** A closed tab can be opened again, so the newest few are kept for a while. */
const CLOSED_TABS = 3;
const CLOSED_MS = 7 * 24 * 3600 * 1000;

interface Label {
  version: number;
  time: number;
}

type Key = [tab: string, part: 'label' | keyof Saved];

const keysOf = (tab: string): Key[] => [
  [tab, 'label'],
  [tab, 'loads'],
  [tab, 'drawings'],
];
const newName = (): string => `texture-lab ${Date.now()} ${Math.random()}`;

/** An open tab holds a lock of its name. Only secure pages have locks; on others no tab counts as open. */
const locks = (): LockManager | undefined => (isSecureContext ? navigator.locks : undefined);

async function openTabs(): Promise<(string | undefined)[]> {
  return (await locks()?.query())?.held?.map(({ name }) => name) ?? [];
}

export class TabStorage {
  private readonly store = createStore('texture-lab', 'tabs');
  private readonly nameKey = `texture-lab ${location.pathname}`;
  private tab = newName();
  /** What is safely kept, or came with the page and needs no keeping. */
  private kept: Partial<Saved> = {};
  private written: Partial<Saved> = {};
  private queue = Promise.resolve();

  /** Undefined if this tab has kept nothing, or if storage is refused. */
  async read(): Promise<Saved | undefined> {
    try {
      const tab = sessionStorage.getItem(this.nameKey);
      if (!tab) return undefined;
      const [label, loads, drawings] = (await getMany(keysOf(tab), this.store)) as [
        Label?,
        Load[]?,
        Drawings?,
      ];
      // A duplicated tab begins with its original's name, and must not write over what that keeps.
      if (!(await openTabs()).includes(tab)) this.tab = tab;
      if (!loads || !drawings) return undefined;
      if (label?.version === 1) return { loads: loads.map(fromVersion1), drawings };
      return label?.version === VERSION ? { loads, drawings } : undefined;
    } catch {
      return undefined;
    }
  }

  /** Keeps every change from now on. While one is not kept, the browser asks before the page is left. */
  follow(saved: ReadonlySignal<Saved>, wasRead: boolean, life: AbortSignal): void {
    const hold = (): Promise<unknown> => new Promise((release) => life.addEventListener('abort', release));
    locks()
      ?.request(this.tab, hold)
      .catch(() => undefined);
    this.kept = saved.peek();
    const isKept = (): boolean => this.kept === saved.peek();
    // Writing what was read back renews its date, and gives a duplicate a copy of its own.
    if (wasRead) this.write(saved);
    watch(life, () => {
      if (saved.value !== this.kept) this.write(saved);
    });
    const warn = (event: Event): void => {
      if (!isKept()) event.preventDefault();
    };
    addEventListener('beforeunload', warn, { signal: life });
  }

  forget(): Promise<void> {
    return (this.queue = this.queue.then(() => delMany(keysOf(this.tab), this.store)).catch(() => undefined));
  }

  private write(saved: ReadonlySignal<Saved>): void {
    const attempt = async (): Promise<void> => {
      const next = saved.peek();
      if (next === this.written) return;
      // A stroke must not write a large model again.
      const changed = (['loads', 'drawings'] as const).filter((part) => next[part] !== this.written[part]);
      const label: Label = { version: VERSION, time: Date.now() };
      sessionStorage.setItem(this.nameKey, this.tab);
      await setMany(
        [
          [[this.tab, 'label'], label],
          ...changed.map((part): [Key, unknown] => [[this.tab, part], next[part]]),
        ],
        this.store,
      );
      this.kept = this.written = next;
      if (changed.includes('loads')) await this.prune();
    };
    // A refusal leaves `kept` behind, which is what brings the warning.
    this.queue = track(this.queue.then(attempt).catch(() => undefined));
  }

  private async prune(): Promise<void> {
    const open = [this.tab, ...(await openTabs())];
    const closed = (await entries<Key, Label>(this.store))
      .filter(([[tab, part]]) => part === 'label' && !open.includes(tab))
      .sort(([, a], [, b]) => b.time - a.time);
    const stale = closed.filter(([, { time }], i) => i >= CLOSED_TABS || Date.now() - time > CLOSED_MS);
    await delMany(
      stale.flatMap(([[tab]]) => keysOf(tab)),
      this.store,
    );
  }
}
