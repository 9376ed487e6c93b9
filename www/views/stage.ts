// The box that a view draws in, measured in device pixels. A rendered pixel must cover a whole number
// of those, or the browser adds its own moiré to a lesson on aliasing.
import { hurry } from '../core/tasks';
import type { Point } from '../core/types';

export function create<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  className: string,
): HTMLElementTagNameMap[K] {
  return Object.assign(document.createElement(tag), { className });
}

/** A rectangle within a stage, in device pixels. */
export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

export class Stage {
  readonly element = create('div', 'stage');
  width = 0;
  height = 0;
  /** Device pixels to each of the stage's CSS pixels, counting a scaled parent such as a slide. */
  ratio = 1;
  private near = false;

  constructor(
    signal: AbortSignal,
    private readonly onChange: () => void,
  ) {
    this.element.tabIndex = 0;
    const measure = (): void => this.measure();
    const sizes = new ResizeObserver(measure);
    const places = new IntersectionObserver(
      (entries) => this.measure({ near: entries.at(-1)?.isIntersecting ?? false }),
      { rootMargin: '200px' },
    );
    sizes.observe(this.element);
    places.observe(this.element);
    signal.addEventListener('abort', () => {
      sizes.disconnect();
      places.disconnect();
    });
    // A figure far down the page has not been drawn yet, and the printer will not wait for it.
    addEventListener('beforeprint', () => hurry(() => this.measure({ near: true })), { signal });
    // No observer reports a parent's transform. Slide decks change theirs when the window resizes.
    addEventListener('resize', () => requestAnimationFrame(measure), { signal });
    this.element.addEventListener('pointerenter', measure);
    const watchDensity = (): void => {
      measure();
      matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener('change', watchDensity, {
        once: true,
        signal,
      });
    };
    queueMicrotask(watchDensity);
  }

  /** Whether anyone can see it. Nothing is rendered otherwise. */
  get shown(): boolean {
    return this.near && this.width > 0 && this.height > 0;
  }

  /** Positions a child so that it covers exactly these device pixels. */
  place(child: HTMLElement, { x, y, width, height }: Box): void {
    const css = (devicePixels: number): string => `${devicePixels / this.ratio}px`;
    Object.assign(child.style, { left: css(x), top: css(y), width: css(width), height: css(height) });
    // On paper the stage has another size, and no script runs to hear of it.
    const shares = [
      y / this.height,
      1 - (x + width) / this.width,
      1 - (y + height) / this.height,
      x / this.width,
    ];
    child.style.setProperty('--paper-inset', shares.map((share) => `${100 * share}%`).join(' '));
    this.element.style.setProperty('--paper-shape', `${this.width} / ${this.height}`);
  }

  /** Where a pointer is, in the stage's device pixels. */
  locate(event: { clientX: number; clientY: number }): Point {
    const { left, top } = this.element.getBoundingClientRect();
    return [(event.clientX - left) * devicePixelRatio, (event.clientY - top) * devicePixelRatio];
  }

  private measure({ near = this.near } = {}): void {
    if (matchMedia('print').matches && this.shown) return;
    const { width, height } = this.element.getBoundingClientRect();
    const scale = width / parseFloat(getComputedStyle(this.element).width);
    const next = {
      near,
      width: Math.floor(width * devicePixelRatio + 0.01),
      height: Math.floor(height * devicePixelRatio + 0.01),
      // The two widths are rounded differently, which must not pass for a transform.
      ratio: devicePixelRatio * (Math.abs(scale - 1) > 0.001 ? scale : 1),
    };
    if (next.near === this.near && next.width === this.width && next.height === this.height) return;
    Object.assign(this, next);
    this.onChange();
  }
}
