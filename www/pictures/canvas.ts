// Making and sizing canvases.

/** A rectangle, in device pixels unless it is said otherwise. */
export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

export function create<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  className = '',
): HTMLElementTagNameMap[K] {
  return Object.assign(document.createElement(tag), { className });
}

export function contextOf(canvas: HTMLCanvasElement): CanvasRenderingContext2D {
  // The pixels are made in main memory. A canvas that is kept there too never waits for the GPU to take them.
  const context = canvas.getContext('2d', { willReadFrequently: true });
  if (!context) throw new Error('The browser has no memory left for a canvas.');
  return context;
}

/** Setting a canvas's size wipes it, even to the size that it has. */
export function fit(canvas: HTMLCanvasElement, width: number, height: number): HTMLCanvasElement {
  if (canvas.width !== width) canvas.width = width;
  if (canvas.height !== height) canvas.height = height;
  return canvas;
}
