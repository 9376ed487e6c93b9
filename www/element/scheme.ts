// Whether the page around a figure is dark.
import { type ReadonlySignal, signal } from '@preact/signals-core';
import { contextOf, create, fit } from '../pictures/canvas';

/** A canvas reads any way of writing a colour. Undefined for one that is mostly transparent. */
function isLight(color: string): boolean | undefined {
  const context = contextOf(fit(create('canvas'), 1, 1));
  context.fillStyle = color;
  context.fillRect(0, 0, 1, 1);
  const [r = 0, g = 0, b = 0, alpha = 0] = context.getImageData(0, 0, 1, 1).data;
  return alpha < 128 ? undefined : 0.2126 * r + 0.7152 * g + 0.0722 * b > 150;
}

/** Few sites declare their scheme, so their colours count too. Undefined if the page has taken no side. */
function isPageDark(element: Element): boolean | undefined {
  const { color, colorScheme } = getComputedStyle(element);
  const declared = colorScheme.split(' ').filter((word) => word === 'light' || word === 'dark');
  if (isLight(color) || declared.join() === 'dark') return true;
  for (let parent = element.parentElement; parent; parent = parent.parentElement) {
    const { backgroundColor } = getComputedStyle(parent);
    const light = backgroundColor === 'rgba(0, 0, 0, 0)' ? undefined : isLight(backgroundColor);
    if (light !== undefined) return !light;
  }
  return declared.join() === 'light' ? false : undefined;
}

export function darknessAround(
  element: Element,
  isFullPage: boolean,
  life: AbortSignal,
): ReadonlySignal<boolean> {
  const system = matchMedia('(prefers-color-scheme: dark)');
  const isDark = signal(false);
  const look = (): void =>
    void (isDark.value = (isFullPage ? undefined : isPageDark(element)) ?? system.matches);
  // A site's own switch sets an attribute near the root, or else changes the colour that we inherit.
  const switches = new MutationObserver(look);
  for (const root of document.querySelectorAll('html, body')) switches.observe(root, { attributes: true });
  life.addEventListener('abort', () => switches.disconnect());
  element.shadowRoot?.addEventListener('transitionend', look, { signal: life });
  system.addEventListener('change', look, { signal: life });
  look();
  return isDark;
}
