// Saving pictures as PNG files.
import type { Picture, Task } from '../core/types';
import type { Figure } from '../figure';
import { contextOf } from '../views/layer';
import { download } from './download';

/** Runs a task that fills a picture of its own, and copies the result to a new canvas. */
export async function toCanvas(
  figure: Figure,
  start: (picture: Picture) => Task,
  signal = figure.signal,
): Promise<HTMLCanvasElement> {
  const picture = new figure.engine.core.Picture();
  try {
    await figure.run(() => start(picture), { signal });
    const image = picture.view() as ImageData;
    const canvas = Object.assign(document.createElement('canvas'), {
      width: image.width,
      height: image.height,
    });
    contextOf(canvas).putImageData(image, 0, 0);
    return canvas;
  } finally {
    figure.engine.free(picture);
  }
}

export async function saveCanvas(canvas: HTMLCanvasElement, name: string): Promise<void> {
  const blob = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve, 'image/png'));
  if (!blob) throw new Error('The browser could not make a PNG of that size.');
  download(blob, name);
}

/** The texture at its own size, with the drawing. */
export async function saveTexture(figure: Figure): Promise<void> {
  const canvas = await toCanvas(figure, (picture) =>
    figure.screen.scene().export_texture(figure.texture.subject, picture),
  );
  await saveCanvas(canvas, 'texture.png');
}
