// What is being looked at: a pixel and its story, a triangle, or a texel and where it lands.
import type { Landing, Outline, Point, Story } from '../core/types';
import type { Figure } from '../figure';
import { Latest } from '../latest';

export class Inspector {
  /** Of `pixel`; null on the background. */
  story: Story | null = null;
  /** The triangle under the pointer, in either view. */
  highlight: Outline | null = null;
  landings: Landing[] = [];

  private hovered: Point | null = null;
  /** With the Inspect tool, the last pixel stays, so that the pointer can go and read about it. */
  private lingering: Point | null = null;
  private texel: Point | null = null;
  private readonly stories: Latest;
  private readonly pointing: Latest;

  constructor(private readonly figure: Figure) {
    this.stories = new Latest(figure);
    this.pointing = new Latest(figure);
  }

  get busy(): boolean {
    return this.stories.busy || this.pointing.busy;
  }

  get pinned(): Point | null {
    if (this.figure.store.text('pin') === 'none') return null;
    const [x = 0, y = 0] = this.figure.store.numbers('pin');
    const [width, height] = this.figure.screen.size();
    return [Math.min(Math.floor(x * width), width - 1), Math.min(Math.floor(y * height), height - 1)];
  }

  get pixel(): Point | null {
    return (
      this.pinned ?? this.hovered ?? (this.figure.store.text('tool') === 'inspect' ? this.lingering : null)
    );
  }

  /** Whether the pixel is looked at closely. Merely passing over the picture with Orbit does not count. */
  get magnifies(): boolean {
    return this.pinned !== null || this.figure.store.text('tool') === 'inspect';
  }

  hoverScreen(pixel: Point | null): void {
    this.hovered = pixel && this.isInPicture(pixel) ? pixel : null;
    this.lingering = this.hovered ?? this.lingering;
    this.figure.guard(() => this.refresh());
  }

  hoverTexture(uv: Point | null): void {
    this.texel = uv;
    this.figure.guard(() => this.refresh());
  }

  /** Null, or a pixel outside the picture, lets go. */
  pin(pixel: Point | null): void {
    const [width, height] = this.figure.screen.size();
    const fraction = (index: number, count: number): number => Number(((index + 0.5) / count).toFixed(4));
    this.lingering = null;
    this.figure.texture.lookBack();
    this.figure.set({
      pin:
        pixel && this.isInPicture(pixel)
          ? `${fraction(pixel[0], width)},${fraction(pixel[1], height)}`
          : 'none',
    });
  }

  /** Pins the pixel that a point of the texture lands on, if it is in sight. */
  async pinTexel(uv: Point): Promise<void> {
    const { screen, texture, signal } = this.figure;
    const [landing] = await this.figure.run<Landing[]>(() => screen.scene().locate(texture.subject, ...uv), {
      signal,
    });
    if (landing?.visible && landing.point)
      this.pin([Math.floor(landing.point[0]), Math.floor(landing.point[1])]);
  }

  /** Moves the pin by whole pixels, starting from the middle if there is none. */
  step([dx, dy]: Point): void {
    const [width, height] = this.figure.screen.size();
    const [x, y] = this.pixel ?? [Math.floor(width / 2), Math.floor(height / 2)];
    this.pin([Math.max(0, Math.min(x + dx, width - 1)), Math.max(0, Math.min(y + dy, height - 1))]);
  }

  refresh(): void {
    const { figure, pixel, hovered, texel } = this;
    const { screen } = figure;
    if (!screen.pane.scene) return;
    this.stories.request(pixel && [pixel, screen.pane.key], async (signal) => {
      this.story =
        pixel && (await figure.run<Story | null>(() => screen.scene().inspect(...pixel), { signal }));
      figure.storyChanged();
    });
    this.pointing.request((hovered ?? texel) && [hovered, texel, screen.pane.key], async (signal) => {
      this.landings = texel
        ? await figure.run<Landing[]>(() => screen.scene().locate(figure.texture.subject, ...texel), {
            signal,
          })
        : [];
      const picked = hovered && figure.guard(() => screen.pane.scene?.pick(...hovered) as Outline | null);
      this.highlight = figure.drawing.active ? null : (picked ?? this.landings[0]?.outline ?? null);
      figure.storyChanged();
    });
  }

  private isInPicture([x, y]: Point): boolean {
    const [width, height] = this.figure.screen.size();
    return x >= 0 && y >= 0 && x < width && y < height;
  }
}
