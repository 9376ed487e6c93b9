// A computed signal for slow work. It follows its inputs without a queue of stale jobs.
import { type ReadonlySignal, signal } from '@preact/signals-core';
import { track } from './idle';
import { stable, watch } from './signals';
import { Handle, type CoreClient } from './client';

export interface Job<T> {
  signal: AbortSignal;
  /** Publishes a value before the job has ended. */
  show(value: T): void;
  /** A job runs to its end, so that a drag always shows something, unless it calls this. */
  giveWay(): void;
}

export class Derived<I, T> {
  private readonly wanted: ReadonlySignal<I | undefined>;
  private readonly done = signal<{ inputs: I; value: T } | undefined>(undefined);
  private readonly working = signal(false);
  private started: I | undefined;
  private current = new AbortController();
  private givesWay = false;

  /**
   * `inputs` gives undefined while no value is wanted. `work` must read no signal and use only what it is
   * handed: then a value can never be filed under inputs that it was not made from.
   */
  constructor(
    private readonly client: CoreClient,
    inputs: () => I | undefined,
    private readonly work: (inputs: I, job: Job<T>) => Promise<T>,
  ) {
    this.wanted = stable(inputs);
    watch(client.life, () => {
      const wanted = this.wanted.value;
      const isSeen = client.isSeen.value;
      if (wanted === undefined) this.forget();
      else if (wanted !== this.started && this.givesWay) this.current.abort();
      if (isSeen && wanted !== this.started && !this.working.peek()) void track(this.catchUp());
    });
    client.life.addEventListener('abort', () => this.forget());
  }

  get isWanted(): boolean {
    return this.wanted.value !== undefined;
  }

  /** While this is true, `value` is still that of earlier inputs, or is unfinished. */
  get busy(): boolean {
    return this.working.value;
  }

  /** The newest value, together with what it was made from. */
  get result(): { inputs: I; value: T } | undefined {
    return this.isWanted ? this.done.value : undefined;
  }

  get value(): T | undefined {
    return this.result?.value;
  }

  private forget(): void {
    this.started = undefined;
    this.current.abort();
    this.publish(undefined);
  }

  private publish(next: { inputs: I; value: T } | undefined): void {
    const old = this.done.peek();
    if (old?.inputs === next?.inputs && old?.value === next?.value) return;
    this.done.value = next;
    if (old?.value instanceof Handle) old.value.free();
  }

  private async catchUp(): Promise<void> {
    const { life, isSeen, fail } = this.client;
    this.working.value = true;
    // Changes that are made together start one job.
    await Promise.resolve();
    for (;;) {
      const inputs = this.wanted.peek();
      if (life.aborted || !isSeen.peek() || inputs === undefined || inputs === this.started) break;
      this.current = new AbortController();
      const { signal } = this.current;
      this.started = inputs;
      this.givesWay = false;
      const show = (value: T): void => {
        if (signal.aborted && value instanceof Handle && value !== this.done.peek()?.value) value.free();
        signal.throwIfAborted();
        this.publish({ inputs, value });
      };
      const giveWay = (): void => {
        this.givesWay = true;
        if (this.wanted.peek() !== inputs) this.current.abort();
      };
      await this.work(inputs, { signal, show, giveWay }).then(show).catch(fail);
    }
    this.working.value = false;
  }
}
