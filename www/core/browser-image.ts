// Decoding the images that the core leaves to the browser: WebP, AVIF, GIF, BMP, SVG and so on.
// Each error's message goes on from "cannot be opened:".

/** The longer side of a drawing that gives no size of its own, and the most that one is drawn at. */
const SVG_SIDE = 1024;
const MAX_SVG_SIDE = 4096;

function throughCanvas(source: CanvasImageSource, width: number, height: number): ImageData {
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  const context = canvas.getContext('2d', { willReadFrequently: true }) as CanvasRenderingContext2D;
  context.drawImage(source, 0, 0, width, height);
  return context.getImageData(0, 0, width, height);
}

/** A browser draws SVG only through an image element, which runs no scripts and fetches nothing. */
async function drawingAt(url: string, tag: string): Promise<ImageData> {
  const source = Object.assign(new Image(), { src: url });
  await source.decode();
  const hasSize = /\swidth\s*=\s*["'][^"'%]+["']/.test(tag) && source.naturalWidth > 0;
  const box =
    /viewBox\s*=\s*["']([^"']+)/
      .exec(tag)?.[1]
      ?.trim()
      .split(/[\s,]+/)
      .map(Number) ?? [];
  const [width = 1, height = 1] = hasSize ? [source.naturalWidth, source.naturalHeight] : box.slice(2);
  const longer = Math.max(width, height);
  const scale = (hasSize ? Math.min(longer, MAX_SVG_SIDE) : SVG_SIDE) / longer;
  return throughCanvas(source, Math.ceil(width * scale), Math.ceil(height * scale));
}

function dataUrl(blob: Blob): Promise<string> {
  const reader = new FileReader();
  return new Promise((resolve) => {
    reader.onloadend = () => resolve(reader.result as string);
    reader.readAsDataURL(blob);
  });
}

async function drawing(bytes: Uint8Array<ArrayBuffer>, tag: string): Promise<ImageData> {
  const blob = new Blob([bytes], { type: 'image/svg+xml' });
  const url = URL.createObjectURL(blob);
  try {
    return await drawingAt(url, tag);
  } catch (error) {
    // Chromium will not give up the pixels of a foreignObject that came from a blob, but will from a data URL.
    const cause =
      error instanceof DOMException && error.name === 'SecurityError'
        ? 'it holds a foreignObject, which this browser will not read ' +
          'unless the page’s Content-Security-Policy allows data: images'
        : 'it is a damaged SVG, or the page’s Content-Security-Policy does not allow blob: images';
    return await drawingAt(await dataUrl(blob), tag).catch(() => {
      throw new Error(`${cause}. Save it as PNG`);
    });
  } finally {
    URL.revokeObjectURL(url);
  }
}

/** A canvas multiplies colours by alpha, and so loses those under zero. A video frame does not. */
async function throughFrame(bitmap: ImageBitmap): Promise<ImageData> {
  const frame = new VideoFrame(bitmap, { timestamp: 0 });
  try {
    const image = new ImageData(bitmap.width, bitmap.height);
    const { data } = image;
    if (frame.format !== 'RGBA' && frame.format !== 'BGRA')
      throw new Error('Its pixels are of another form.');
    await frame.copyTo(data);
    for (let i = 0; frame.format === 'BGRA' && i < data.length; i += 4) {
      const blue = data[i] as number;
      data[i] = data[i + 2] as number;
      data[i + 2] = blue;
    }
    return image;
  } finally {
    frame.close();
  }
}

async function pixels(bytes: Uint8Array<ArrayBuffer>, asStored: boolean): Promise<ImageData> {
  const options = asStored ? ({ colorSpaceConversion: 'none', premultiplyAlpha: 'none' } as const) : {};
  const bitmap = await createImageBitmap(new Blob([bytes]), options);
  try {
    const exact = asStored ? await throughFrame(bitmap).catch(() => undefined) : undefined;
    return exact ?? throughCanvas(bitmap, bitmap.width, bitmap.height);
  } finally {
    bitmap.close();
  }
}

/** `asStored` asks for the file's own numbers: with no colour profile applied, and not multiplied by alpha. */
export async function decodeInBrowser(bytes: Uint8Array<ArrayBuffer>, asStored: boolean): Promise<ImageData> {
  const start = new TextDecoder().decode(bytes.subarray(0, 65536));
  const tag = /^\s*</.test(start) ? /<svg[^>]*>/.exec(start)?.[0] : undefined;
  if (tag) return drawing(bytes, tag);
  return pixels(bytes, asStored).catch(() => {
    const isHeic = /^.{4}ftyp(hei|mif1)/s.test(start);
    const what = isHeic ? 'a HEIC photo, which' : 'damaged, or an image of a kind that';
    throw new Error(`it is ${what} this browser cannot decode. Save it as PNG or JPEG`);
  });
}
