// Keeps a piece of work in step with its inputs, without a queue of stale jobs.
import type { Figure } from './figure';

/** Does the newest of the jobs that it is given, one at a time. */
export class Latest {
  busy = false;
  private key: string | undefined;
  private next: ((signal: AbortSignal) => Promise<void>) | undefined;
  private current = new AbortController();
  private mayCancel = false;

  constructor(private readonly figure: Figure) {
    figure.signal.addEventListener('abort', () => this.cancel());
  }

  /** `inputs` is all that the job depends on. If those are the same as last time, nothing is done. */
  request(inputs: unknown, job: (signal: AbortSignal) => Promise<void>): void {
    const key = JSON.stringify(inputs);
    if (key === this.key || this.figure.signal.aborted) return;
    this.key = key;
    this.next = job;
    if (this.mayCancel) this.current.abort();
    if (!this.busy) void this.work();
  }

  /** A job runs to its end, so that a drag always shows something, unless it calls this. */
  giveWay(): void {
    this.mayCancel = true;
    if (this.next) this.current.abort();
  }

  cancel(): void {
    this.key = this.next = undefined;
    this.current.abort();
  }

  private async work(): Promise<void> {
    this.busy = true;
    for (let job = this.next; job; job = this.next) {
      this.next = undefined;
      this.mayCancel = false;
      this.current = new AbortController();
      await job(this.current.signal).catch((error: unknown) => this.figure.fail(error));
    }
    this.busy = false;
    this.figure.host.requestUpdate();
  }
}
