// The few patterns that the page builds from signals.
import { type ReadonlySignal, computed, effect, signal, untracked } from '@preact/signals-core';

const isData = (value: unknown): value is Record<string, unknown> =>
  Array.isArray(value) || (value instanceof Object && value.constructor === Object);

/** Arrays and plain objects are compared by their contents. Anything else, such as a scene, is only itself. */
export function same(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (!isData(a) || !isData(b)) return false;
  const keys = Object.keys(a);
  return keys.length === Object.keys(b).length && keys.every((key) => key in b && same(a[key], b[key]));
}

/** Makes the effect or the computed signal that is running follow `source`. */
export const dependOn = (source: ReadonlySignal<unknown>): unknown => source.value;

/** A computed signal that counts as changed only when its contents have. */
export function stable<T>(derive: () => T): ReadonlySignal<T> {
  let last: T;
  return computed(() => {
    const next = derive();
    return same(next, last) ? last : (last = next);
  });
}

/** A signal that goes back to `initial` whenever `scope` changes, as a zoom does on another scene. */
export function scoped<T>(initial: T, scope: () => unknown): { value: T } {
  const currentScope = stable(() => [scope()]);
  const kept = signal<{ value: T; currentScope: unknown } | undefined>(undefined);
  const current = stable(() =>
    kept.value?.currentScope === currentScope.value ? kept.value.value : initial,
  );
  return {
    get value() {
      return current.value;
    },
    set value(value) {
      kept.value = { value, currentScope: currentScope.peek() };
    },
  };
}

/** Runs `work` now, and again whenever a signal that it read changes, until `life` ends. */
export function watch(life: AbortSignal, work: () => void): void {
  if (!life.aborted) life.addEventListener('abort', effect(work));
}

/** Like `watch`, for drawing: all the changes that come before `wait` is over cost one run. */
export function repaint(life: AbortSignal, draw: () => void, wait: () => Promise<void>): void {
  let stop: (() => void) | undefined;
  const start = (): void => {
    stop?.();
    let isDrawn = false;
    if (life.aborted) return;
    stop = effect(() => {
      if (isDrawn) void untracked(wait).then(start);
      else draw();
      isDrawn = true;
    });
  };
  start();
  life.addEventListener('abort', () => stop?.());
}
