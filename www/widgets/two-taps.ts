// For those who cannot drag: a tap on a handle picks it up, and a tap on its picture puts it there.
import type { Point } from 'texture-lab:core';

/** A listener for the handle's `pointerdown`. `move` gets fractions of the handle's parent. */
export function inTwoTaps(move: (share: Point) => void): (event: PointerEvent) => void {
  return (press) => {
    const handle = press.currentTarget as HTMLElement;
    const picture = handle.parentElement as HTMLElement;
    const held = new AbortController();
    const { signal } = held;
    signal.addEventListener('abort', () => handle.classList.remove('picked'));

    const put = (event: PointerEvent): void => {
      held.abort();
      if (!event.composedPath().includes(picture) || event.composedPath().some(isControl)) return;
      event.stopPropagation();
      const { left, top, width, height } = picture.getBoundingClientRect();
      move([(event.clientX - left) / width, (event.clientY - top) / height]);
    };
    const release = ({ clientX, clientY }: PointerEvent): void => {
      if (Math.hypot(clientX - press.clientX, clientY - press.clientY) > 3) held.abort();
      else handle.classList.add('picked');
    };
    handle.addEventListener('pointerup', release, { signal });
    for (const type of ['pointercancel', 'keydown'])
      handle.addEventListener(type, () => held.abort(), { signal });
    // The press itself is past this phase, so this hears of the next one.
    addEventListener('pointerdown', put, { capture: true, signal });
  };
}

const isControl = (part: EventTarget): boolean => part instanceof Element && part.matches('button, input');
