// Texture space: the texture with the mesh's UV layout. It zooms and pans.
import type { Dots, MapFacts, Point, Story, Subject, Window } from '../core/types';
import type { Figure } from '../figure';
import { drawAxes, drawFootprint, drawSteps, drawTexelGrid } from '../inspect/marks';
import { Latest } from '../latest';
import { POSE } from '../state/pose';
import { omit } from '../state/store';
import { listen } from './gestures';
import { Layer } from './layer';
import { INK, Pen } from './pen';
import { Stage, create } from './stage';

/** Room for the axis labels, in CSS pixels. */
const MARGIN = 24;
/** How far apart sample dots are kept, in CSS pixels. */
const DOT_GAP = 9;
/** Settings that leave texture space as it is, so that a drag or a new filter does not redraw it. */
const SCREEN_ONLY = [
  ...POSE,
  ...['fov', 'filter', 'level', 'level-bias', 'anisotropy', 'samples', 'interpolation', 'renderer', 'view'],
  ...['light-azimuth', 'light-elevation', 'shadow', 'width', 'height'],
];

/** What the view looks at: a uv, and how many level-0 texels fit across its shorter side. */
interface Look {
  centre: Point;
  texels: number;
}

export class TextureView {
  readonly stage: Stage;
  /** Where the user has zoomed to; null shows the whole texture. */
  look: Look | null = null;
  pickedLevel: number | undefined;
  dots: Dots | undefined;
  /** The map on show: that of the surface last pointed at. */
  subject: Subject = { surface: 0, depth: null };
  facts: MapFacts | undefined;

  private readonly sheet = create('div', 'pane');
  private readonly image: Layer;
  private readonly layout: Layer;
  private readonly overlay = create('canvas', 'overlay');
  /** What the image on the canvas shows. Overlays follow it, so that the two never drift apart. */
  private shown: { window: Window; level: number } | undefined;
  private readonly dotJobs: Latest;

  constructor(private readonly figure: Figure) {
    this.stage = new Stage(figure.signal, () => figure.guard(() => figure.refresh()));
    this.image = new Layer(figure, 'pixels');
    this.layout = new Layer(figure, 'lines');
    this.dotJobs = new Latest(figure);
    this.sheet.append(this.image.canvas, this.layout.canvas, this.overlay);
    this.stage.element.append(this.sheet);
    listen(this.stage, figure.host.fullPage, {
      hover: (at) => this.hover(at),
      press: (at) => {
        const window = this.shown?.window;
        if (!figure.drawing.active || !window) return;
        figure.drawing.begin(at, this.stage.ratio, (brush) =>
          figure.screen.scene().brush_texture(brush, this.subject, window),
        );
      },
      drag: (trail, by) => {
        if (figure.drawing.active) figure.drawing.move(trail);
        else this.pan(by);
      },
      release: (at, clicked) => {
        if (figure.drawing.active) figure.drawing.end(at !== null);
        else if (at && clicked && this.shown)
          figure.attempt(figure.inspector.pinTexel(toUv(this.shown.window, at)));
      },
      arrow: ([dx, dy]) => this.pan([-dx * 20 * this.stage.ratio, -dy * 20 * this.stage.ratio]),
      zoom: (factor, about) => this.zoom(factor, about),
    });
  }

  get busy(): boolean {
    const { screen } = this.figure;
    if (screen.servesOthers && screen.busy) return true;
    return this.image.jobs.busy || this.layout.jobs.busy || this.dotJobs.busy;
  }

  refresh(): void {
    const { store, screen, inspector, revision } = this.figure;
    this.stage.element.style.background = store.text('background');
    this.stage.element.className = `stage ${store.text('tool') === 'draw' ? 'draw' : ''}`;
    if (!screen.pane.scene) return;
    const { story } = inspector;
    if (story) this.subject = { surface: story.outline.surface, depth: this.following()?.depth?.[0] ?? null };
    const { subject } = this;
    this.facts = screen.scene().map_facts(subject) as MapFacts;
    if (!this.stage.shown) return;
    const window = this.window();
    this.stage.place(this.sheet, { x: 0, y: 0, ...window });
    const { level } = this;
    const fade = this.following() === undefined;

    this.image.jobs.request([window, level, fade, this.inputs(), revision], async (signal) => {
      await this.image.draw((picture) => screen.scene().texture_view(subject, window, level, fade, picture), {
        signal,
      });
      this.shown = { window, level };
    });

    if (store.isOn('uv-layout')) {
      this.layout.jobs.request([window, this.inputs(), this.figure.loads], (signal) =>
        this.layout.draw((picture) => screen.scene().uv_layout(subject, window, this.stage.ratio, picture), {
          signal,
        }),
      );
    } else {
      this.layout.clear();
    }

    const {
      x = 0,
      y = 0,
      shift = [0, 0],
    } = this.following() ?? (store.text('pin') === 'none' ? null : inspector.story) ?? {};
    const query = store.isOn('sample-dots') && {
      subject,
      window,
      shift,
      anchor: [x, y],
      gap: DOT_GAP * this.stage.ratio,
    };
    this.dotJobs.request(query && [query, screen.pane.key], async (signal) => {
      this.dots = query
        ? await this.figure.run<Dots>(() => screen.scene().sample_dots(query), { signal })
        : undefined;
    });
  }

  /** What decides the picture of the map, apart from files and drawing. */
  inputs(): unknown {
    return [omit(this.figure.screen.pane.settings, SCREEN_ONLY), this.subject, this.facts];
  }

  /** The mip level on show: the one picked by hand, or else the one that gives the pixel most of its colour. */
  get level(): number {
    const last = (this.facts?.levels.length ?? 1) - 1;
    return Math.min(this.pickedLevel ?? Math.round(this.following()?.levelRead ?? 0), last);
  }

  pickLevel(level: number | undefined): void {
    this.pickedLevel = level;
    this.figure.guard(() => this.figure.storyChanged());
  }

  lookAt(look: Look | null): void {
    this.look = look;
    this.figure.guard(() => this.figure.storyChanged());
  }

  /** Goes back to showing the whole texture, or the inspected pixel. */
  lookBack(): void {
    this.pickedLevel = undefined;
    this.lookAt(null);
  }

  drawOverlay(): void {
    if (this.shown) this.drawMarks(this.overlay, this.shown.window, this.shown.level, this.stage.ratio);
  }

  /** `unit` is the canvas's pixels in a CSS pixel. */
  drawMarks(canvas: HTMLCanvasElement, window: Window, level: number, unit: number): Pen {
    const { inspector, player, drawing } = this.figure;
    const levels = this.facts?.levels ?? [];
    const pen = new Pen(canvas, window, unit, (uv) => toDevice(window, uv));
    drawAxes(pen);
    drawTexelGrid(pen, window, levels[level] ?? [1, 1], this.dots !== undefined);
    if (this.dots) pen.dots(this.dots.uvs, this.dots.uvs.length < 100 ? 4 : 2.2, INK.sample);
    const playhead = player.playhead('texture');
    if (playhead !== undefined)
      pen.polygon(
        [
          [playhead, 0],
          [playhead, 1],
        ],
        { color: INK.filter, open: true },
      );
    const { highlight, story } = inspector;
    if (highlight?.surface === this.subject.surface)
      pen.polygon(highlight.uv, { color: INK.triangle, fill: this.following() ? 0 : 0.16 });
    if (!story || drawing.active) return pen;
    drawFootprint(pen, story, levels, level);
    if (this.dots && this.following()) drawSteps(pen, story);
    return pen;
  }

  /** The pixel that the view is zoomed in on. */
  following(): Story | undefined {
    const { store, inspector, drawing } = this.figure;
    return store.isOn('follow') && inspector.magnifies && !drawing.active
      ? (inspector.story ?? undefined)
      : undefined;
  }

  /** What a view of this size would show. By default it is the view's own. */
  window(width = this.stage.width, height = this.stage.height): Window {
    return this.windowFor(this.currentLook(), width, height);
  }

  private textureSize(): Point {
    return this.facts?.levels[0] ?? [1, 1];
  }

  private currentLook(): Look {
    if (this.look) return this.look;
    const story = this.following();
    if (story) return lookFor(story, this.textureSize(), this.figure.store.isOn('sample-dots'));
    const [low, high] = this.facts?.home ?? [
      [0, 0],
      [1, 1],
    ];
    const [columns, rows] = this.textureSize();
    const { width, height, ratio } = this.stage;
    const room = (side: number): number => Math.max(side - 2 * MARGIN * ratio, side / 2);
    const perPixel = Math.max(
      ((high[0] - low[0]) * columns) / room(width),
      ((high[1] - low[1]) * rows) / room(height),
    );
    return {
      centre: [(low[0] + high[0]) / 2, (low[1] + high[1]) / 2],
      texels: perPixel * Math.min(width, height),
    };
  }

  /** Texels stay square, whatever the shapes of the texture and of the view. */
  private windowFor(
    { centre: [u, v], texels }: Look,
    width = this.stage.width,
    height = this.stage.height,
  ): Window {
    const [columns, rows] = this.textureSize();
    const perPixel = texels / Math.min(width, height);
    const [du, dv] = [(width * perPixel) / columns / 2, (height * perPixel) / rows / 2];
    return { low: [u - du, v - dv], high: [u + du, v + dv], width, height };
  }

  private pan([dx, dy]: Point): void {
    const look = this.currentLook();
    const centre = toUv(this.windowFor(look), [this.stage.width / 2 - dx, this.stage.height / 2 - dy]);
    this.lookAt({ ...look, centre });
  }

  private zoom(factor: number, about: Point): void {
    const look = this.currentLook();
    const texels = Math.max(2, Math.min(look.texels / factor, 16 * Math.max(...this.textureSize())));
    const [u, v] = toUv(this.windowFor(look), about);
    const kept = texels / look.texels;
    this.lookAt({ texels, centre: [u + (look.centre[0] - u) * kept, v + (look.centre[1] - v) * kept] });
  }

  private hover(at: Point | null): void {
    this.figure.inspector.hoverTexture(
      at && this.shown && !this.figure.drawing.active ? toUv(this.shown.window, at) : null,
    );
  }
}

/** Close enough to read the weights, with every tap and the whole footprint in sight, or a few pixels' worth. */
function lookFor(
  { uv, shift, taps, footprint, levelRead, l }: Story,
  [columns, rows]: Point,
  withNeighbours: boolean,
): Look {
  const points = [...footprint, ...taps.map((tap) => tap.uv)];
  const reach = points.reduce(
    (most, [u, v]) => Math.max(most, Math.abs(u - uv[0]) * columns, Math.abs(v - uv[1]) * rows),
    withNeighbours ? 2 * l : 0,
  );
  const texel = 2 ** Math.round(levelRead);
  // Zooming in steps keeps the view from breathing as the pointer moves.
  const across = 1.5 ** Math.ceil(Math.log(Math.max((2.2 * reach) / texel + 1, 5)) / Math.log(1.5));
  return {
    centre: [uv[0] - shift[0], uv[1] - shift[1]],
    texels: Math.min(across * texel, 16 * Math.max(columns, rows)),
  };
}

export function toDevice({ low, high, width, height }: Window, [u, v]: Point): Point {
  return [((u - low[0]) / (high[0] - low[0])) * width, ((high[1] - v) / (high[1] - low[1])) * height];
}

export function toUv({ low, high, width, height }: Window, [x, y]: Point): Point {
  return [low[0] + (x / width) * (high[0] - low[0]), high[1] - (y / height) * (high[1] - low[1])];
}
