// The keys of a lecturer who presents the full page.
import type { Navigation } from '../state/navigation';
import type { Store } from '../state/store';
import { CLICKER_KEYS } from './host-events';

const STEPS: Record<string, 1 | -1> = { PageUp: -1, PageDown: 1, ArrowLeft: -1, ArrowRight: 1 };

/** Scrolls on to the next step that is out of sight, or back. Says whether there was one. */
function turn(panel: Element, by: 1 | -1): boolean {
  const { top, bottom, height } = panel.getBoundingClientRect();
  const before = panel.scrollTop;
  const cut = [...panel.querySelectorAll('.steps > li')]
    .map((step) => step.getBoundingClientRect())
    .find((step) => step.bottom > bottom + 1);
  if (by < 0) panel.scrollTop -= 0.8 * height;
  // A step that is at the top already is taller than the panel.
  else if (cut) panel.scrollTop += cut.top > top + 20 ? cut.top - top - 6 : 0.8 * height;
  return panel.scrollTop !== before;
}

/** The full page itself never scrolls, so these keys go to the panel that has the text, wherever the focus is. */
function scrollText(root: ShadowRoot, event: KeyboardEvent): void {
  const panels = [...root.querySelectorAll('.leaf, .rest, .lesson')];
  const panel = panels.find(({ scrollHeight, clientHeight }) => scrollHeight > clientHeight);
  if (!panel) return;
  event.preventDefault();
  panel.scrollTop += (STEPS[event.key] ?? 0) * 0.8 * panel.clientHeight;
}

/** While presenting, a clicker steps through the scenes, whichever control has the focus. */
export function acceptClicker(
  root: ShadowRoot,
  store: Store,
  navigation: Navigation,
  signal: AbortSignal,
): void {
  const press = (event: KeyboardEvent): void => {
    const isIn = (selector: string): boolean =>
      event.composedPath().some((part) => part instanceof Element && part.matches(selector));
    if (event.ctrlKey || event.metaKey || event.altKey || isIn('dialog, textarea')) return;
    if (!store.presenting) {
      if (CLICKER_KEYS.includes(event.key) && !isIn('input, select, .details')) scrollText(root, event);
      return;
    }
    const isFree = !isIn('input, select, .stage, .point');
    if (!isFree && !CLICKER_KEYS.includes(event.key)) return;
    if (event.key === 'Escape') store.set({ layout: undefined });
    const by = STEPS[event.key];
    if (!by) return;
    event.preventDefault();
    const panel = root.querySelector('.shown .details');
    // A scene that the lecturer has set up has no next one, and must not be lost to a stray click.
    if ((panel && turn(panel, by)) || !store.lesson) return;
    navigation.step(by);
    panel?.scrollTo(0, 0);
  };
  addEventListener('keydown', press, { capture: true, signal });
}
