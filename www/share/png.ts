// Saving pictures as PNG files.
import type { Picture, Task } from '../core/types';
import type { Figure } from '../figure';
import { drawScreenMarks } from '../inspect/screen-marks';
import { rate } from '../panels/steps';
import { mapName } from '../panels/views';
import { arrange, fitPixels, forWireframe } from '../views/arrangement';
import { contextOf } from '../views/layer';
import { Pen } from '../views/pen';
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

export interface PngOptions {
  view: string;
  width: number;
  height: number;
  overlays: boolean;
}

/** Renders a view afresh at the size asked for; it is not a screenshot. */
export async function saveView(figure: Figure, options: PngOptions, signal: AbortSignal): Promise<void> {
  const canvas = Object.assign(document.createElement('canvas'), {
    width: options.width,
    height: options.height,
  });
  const context = contextOf(canvas);
  const parts =
    options.view === 'both'
      ? [drawScreen, drawTexture]
      : [options.view === 'screen' ? drawScreen : drawTexture];
  const gap = parts.length > 1 ? Math.round(options.width / 200) : 0;
  const width = Math.floor((options.width - gap) / parts.length);
  for (const draw of parts) {
    await draw(figure, context, { ...options, width }, signal);
    context.translate(options.width - width, 0);
  }
  await saveCanvas(canvas, `texture-lab-${options.view}.png`);
}

async function drawTexture(
  figure: Figure,
  context: CanvasRenderingContext2D,
  { width, height, overlays }: PngOptions,
  signal: AbortSignal,
): Promise<void> {
  const { texture, screen, store } = figure;
  const { subject, level, stage } = texture;
  const window = texture.window(width, height);
  const unit = (Math.min(width, height) / Math.min(stage.width, stage.height)) * stage.ratio;
  const draw = async (start: (picture: Picture) => Task): Promise<void> =>
    context.drawImage(await toCanvas(figure, start, signal), 0, 0);
  await draw((picture) => screen.scene().texture_view(subject, window, level, !texture.following(), picture));
  if (!overlays) return;
  if (store.isOn('uv-layout'))
    await draw((picture) => screen.scene().uv_layout(subject, window, unit, picture));
  const marks = document.createElement('canvas');
  const { story } = figure.inspector;
  const words = [mapName(figure), `level ${level}`, ...(story ? [rate(story).toLowerCase()] : [])];
  texture.drawMarks(marks, window, level, unit).tag(words.join(', '), false);
  context.drawImage(marks, 0, 0);
}

async function drawScreen(
  figure: Figure,
  context: CanvasRenderingContext2D,
  { width, height, overlays }: PngOptions,
  signal: AbortSignal,
): Promise<void> {
  const { store, screen } = figure;
  // Overlays, and pixels that are large on purpose, keep their share of the picture.
  const unit = (height / screen.stage.height) * screen.stage.ratio;
  const pixelSize = store.number('pixel-size') > 1 ? Math.round(store.number('pixel-size') * unit) : 1;
  const { mode, cells } = arrange(store, width, height, Math.round(3 * unit));
  context.fillStyle = mode === 'grid' ? '#ffffff' : store.text('background');
  context.fillRect(0, 0, width, height);
  context.imageSmoothingEnabled = false;

  for (const [i, { settings, label, room }] of cells.entries()) {
    const { zoom, box } = fitPixels(store, room, pixelSize);
    const isRightSide = mode === 'wipe' && i === 1;
    const split = isRightSide ? Math.round((store.number('wipe') * box.width) / zoom) * zoom : 0;
    const layers = [
      await figure.withScene(
        { ...settings, width: box.width / zoom, height: box.height / zoom },
        signal,
        (scene) => toCanvas(figure, (picture) => scene.render(picture), signal),
      ),
    ];
    if (overlays && store.isOn('wireframe')) {
      layers.push(
        await figure.withScene(forWireframe(settings, box), signal, (scene) =>
          toCanvas(figure, (picture) => scene.wireframe(unit, picture), signal),
        ),
      );
    }
    if (overlays) {
      const marks = document.createElement('canvas');
      // The camera fits the picture's height, so that is what takes the page's pixels to these.
      const [[columns, rows], scale] = [screen.size(), box.height / screen.size()[1]];
      const pen = new Pen(marks, box, unit, ([x, y]) => [
        box.width / 2 + (x - columns / 2) * scale,
        box.height / 2 + (y - rows / 2) * scale,
      ]);
      drawScreenMarks(figure, pen);
      pen.tag(label, isRightSide);
      const legend = screen.panes[i]?.facts?.legend;
      if (legend) pen.legend(legend, isRightSide);
      pen.context.fillStyle = '#ffffff';
      if (isRightSide) pen.context.fillRect(split, 0, 2 * unit, box.height);
      layers.push(marks);
    }
    context.save();
    context.beginPath();
    context.rect(box.x + split, box.y, box.width - split, box.height);
    context.clip();
    for (const layer of layers) context.drawImage(layer, box.x, box.y, box.width, box.height);
    context.restore();
  }
}
