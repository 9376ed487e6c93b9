// Decoding the image formats that the core leaves to the browser: WebP, AVIF, GIF, BMP, SVG and so on.

/** The longer side of a drawing that gives no size of its own, and the most that one is drawn at. */
const SVG_SIDE = 1024;
const MAX_SVG_SIDE = 4096;

interface Drawable {
  source: CanvasImageSource;
  width: number;
  height: number;
}

/** A browser draws SVG only through an image element, which runs no scripts and fetches nothing. */
async function drawing(bytes: Uint8Array<ArrayBuffer>, tag: string): Promise<Drawable> {
  const source = new Image();
  source.src = URL.createObjectURL(new Blob([bytes], { type: 'image/svg+xml' }));
  await source.decode().finally(() => URL.revokeObjectURL(source.src));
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
  return { source, width: Math.ceil(width * scale), height: Math.ceil(height * scale) };
}

async function bitmap(bytes: Uint8Array<ArrayBuffer>): Promise<Drawable> {
  const source = await createImageBitmap(new Blob([bytes]));
  return { source, width: source.width, height: source.height };
}

/** The error's message goes on from "cannot be opened:". */
export async function decodeInBrowser(bytes: Uint8Array<ArrayBuffer>): Promise<ImageData> {
  const start = new TextDecoder().decode(bytes.subarray(0, 65536));
  const tag = /^\s*</.test(start) ? /<svg[^>]*>/.exec(start)?.[0] : undefined;
  try {
    const { source, width, height } = await (tag ? drawing(bytes, tag) : bitmap(bytes));
    const canvas = Object.assign(document.createElement('canvas'), { width, height });
    const context = canvas.getContext('2d', { willReadFrequently: true }) as CanvasRenderingContext2D;
    context.drawImage(source, 0, 0, width, height);
    return context.getImageData(0, 0, width, height);
  } catch {
    const isHeic = /^.{4}ftyp(hei|mif1)/s.test(start);
    throw new Error(
      `it is ${isHeic ? 'a HEIC photo, which' : 'damaged, or an image of a kind that'} this browser cannot decode. Save it as PNG or JPEG`,
    );
  }
}
