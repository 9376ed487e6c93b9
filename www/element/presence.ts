// Whether a figure is in sight, or nearly.
import { type ReadonlySignal, signal } from '@preact/signals-core';
import { noteChange } from '../core/idle';
import { hurry } from '../core/tasks';

export function presenceOf(element: Element, life: AbortSignal): ReadonlySignal<boolean> {
  const isNear = signal(false);
  const hear = (entries: IntersectionObserverEntry[]): void => {
    noteChange();
    isNear.value = entries.at(-1)?.isIntersecting ?? false;
  };
  const places = new IntersectionObserver(hear, { rootMargin: '200px' });
  places.observe(element);
  life.addEventListener('abort', () => places.disconnect());
  // A figure far down the page has not been drawn yet, and the printer will not wait for it.
  addEventListener('beforeprint', () => hurry(() => (isNear.value = true)), { signal: life });
  return isNear;
}
