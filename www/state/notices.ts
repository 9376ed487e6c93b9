// The messages that a figure shows.
import { signal } from '@preact/signals-core';
import type { Values } from 'texture-lab:core';
import { messageOf } from '../core/engine';
import { isCancellation } from '../core/tasks';

export interface Notice {
  kind: 'error' | 'info';
  text: string;
  /** A button that makes these settings. */
  offer?: { label: string; settings: Values };
}

export class Notices {
  readonly list = signal<readonly Notice[]>([]);

  /** Replaces all but those that are `kept`. */
  show(kind: Notice['kind'], texts: readonly string[], kept: readonly Notice[] = []): void {
    this.list.value = [...kept, ...texts.map((text) => ({ kind, text }))];
  }

  /** Sees a job of the user's through. If it fails they are told, and the figure carries on. */
  attempt(work: Promise<unknown>): void {
    work.catch((error: unknown) => {
      if (!isCancellation(error)) this.show('error', [messageOf(error)]);
    });
  }
}
