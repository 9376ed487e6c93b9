// Screen space: the rendered pictures, and what the pointer and the keys do there.
import type { Point, Scene } from '../core/types';
import type { Figure } from '../figure';
import { drawLoupe } from '../inspect/loupe';
import { drawScreenMarks } from '../inspect/screen-marks';
import { showsPanel } from '../state/parts';
import { tidyAngle } from '../state/pose';
import { type Arrangement, arrange } from './arrangement';
import { listen } from './gestures';
import { Pane } from './pane';
import { Pen } from './pen';
import { Stage } from './stage';

const DEGREES_A_HEIGHT = 160;
const DEGREES_A_KEY = 3;

export class ScreenView {
  readonly stage: Stage;
  mode: Arrangement['mode'] = 'single';
  /** The panes in use. */
  panes: Pane[];
  /** The pane that the inspector and the texture view speak of. */
  pane: Pane;

  private readonly pool: [Pane, ...Pane[]];

  constructor(private readonly figure: Figure) {
    this.stage = new Stage(figure.signal, () => figure.guard(() => figure.refresh()));
    this.pane = new Pane(figure);
    this.pool = [this.pane];
    this.panes = [this.pane];
    const inspecting = (): boolean => figure.store.text('tool') === 'inspect';

    listen(this.stage, figure.host.fullPage, {
      hover: (at) => {
        if (at && !figure.inspector.pinned) this.focusAt(at);
        figure.inspector.hoverScreen(at && this.pixelAt(at));
      },
      press: (at) => {
        if (figure.drawing.active) this.beginStroke(this.paneAt(at), at);
      },
      drag: (trail, [dx, dy]) => {
        figure.inspector.hoverScreen(null);
        if (figure.drawing.active) figure.drawing.move(trail);
        else if (inspecting()) this.pinAt(trail.at(-1) ?? [0, 0]);
        else this.orbit(dx, dy, DEGREES_A_HEIGHT / this.stage.height);
      },
      release: (at, clicked) => {
        if (figure.drawing.active) figure.drawing.end(at !== null);
        else if (at && clicked) this.pinAt(at);
      },
      arrow: ([dx, dy]) => {
        if (figure.store.text('tool') === 'orbit' && !figure.inspector.pinned)
          this.orbit(dx, dy, DEGREES_A_KEY);
        else figure.inspector.step([dx, dy]);
        if (figure.drawing.underWay) figure.drawing.move([this.pinPoint()]);
      },
      zoom: (factor) => {
        const scale = Math.max(0.01, Math.min(figure.store.number('scale') * factor, 64));
        figure.set({ scale: Number(scale.toPrecision(4)) });
      },
      key: ({ key }) => {
        if (key === 'Enter' && figure.drawing.underWay) figure.drawing.end(true);
        else if (key === 'Enter') {
          figure.inspector.step([0, 0]);
          if (figure.drawing.active) this.beginStroke(this.pane, this.pinPoint());
        } else if (key === 'Escape' && figure.drawing.underWay) figure.drawing.end(false);
        else if (key === 'Escape' && figure.inspector.pinned) figure.inspector.pin(null);
        else return false;
        return true;
      },
    });
  }

  get busy(): boolean {
    return this.panes.some((pane) => pane.busy);
  }

  /** Whether this view is left out, but makes the scene for the texture view or the inspector. */
  get servesOthers(): boolean {
    const { store, texture } = this.figure;
    if (showsPanel(store, 'screen')) return false;
    return showsPanel(store, 'texture') ? texture.stage.shown : showsPanel(store, 'inspector');
  }

  /** The newest scene. A job must ask when it starts: one that it had kept may have been freed. */
  scene(): Scene {
    if (!this.pane.scene) throw new DOMException('The scene is being made.', 'AbortError');
    return this.pane.scene;
  }

  refresh(): void {
    const { store } = this.figure;
    const { element, ratio } = this.stage;
    const [width, height] = this.stage.shown ? [this.stage.width, this.stage.height] : [256, 256];
    // Around a picture of a chosen size the stage is darker, so that the picture's own edge shows.
    const surround =
      store.isGiven('width') || store.isGiven('height')
        ? `color-mix(in srgb, ${store.text('background')} 55%, black)`
        : store.text('background');
    element.style.background = store.isOn('filter-grid') ? '' : surround;
    element.className = `stage ${store.text('tool')}`;
    if (!this.stage.shown && !this.servesOthers) return;

    const { mode, cells } = arrange(store, width, height, Math.round(3 * ratio));
    this.mode = mode;
    for (const pane of this.panes.slice(cells.length)) pane.retire();
    this.panes = cells.map(({ settings, label, room }, i) => {
      const pane = (this.pool[i] ??= new Pane(this.figure));
      if (!pane.element.parentNode) element.append(pane.element);
      pane.label = label;
      pane.show(settings, room);
      pane.element.style.clipPath =
        mode === 'wipe' && i === 1
          ? `inset(0 0 0 ${(100 * (this.split() - pane.crop.x)) / pane.crop.width}%)`
          : '';
      return pane;
    });

    const { pinned } = this.figure.inspector;
    if (mode === 'wipe' && pinned) this.pane = this.pool[pinned[0] < this.split() ? 0 : 1] ?? this.pane;
    if (!this.panes.includes(this.pane)) this.pane = this.pool[0];
  }

  /** The picture's size, in rendered pixels. All panes have the same. */
  size(): Point {
    const { box, zoom } = this.pool[0];
    return [box.width / zoom, box.height / zoom];
  }

  /** The column of rendered pixels at which the wipe's second side begins. */
  split(): number {
    return Math.round(this.figure.store.number('wipe') * this.size()[0]);
  }

  drawOverlays(): void {
    const { store, inspector, drawing } = this.figure;
    const { pixel, magnifies } = inspector;
    for (const [i, pane] of this.panes.entries()) {
      const { overlay, crop, zoom } = pane;
      if (crop.width === 0) continue;
      const size = { width: crop.width * zoom, height: crop.height * zoom };
      drawScreenMarks(
        this.figure,
        new Pen(overlay, size, this.stage.ratio, ([x, y]) => [(x - crop.x) * zoom, (y - crop.y) * zoom]),
      );
      drawLoupe(pane, magnifies && store.isOn('loupe') && !drawing.active ? pixel : null, this.stage.ratio);
      // The loupe keeps out of the pixel's way, except that each side of a wipe has its own corner.
      const crowded = pixel !== null && pixel[0] > this.size()[0] / 2 && pixel[1] > this.size()[1] * 0.4;
      pane.loupe.classList.toggle('left', this.mode === 'wipe' ? i === 0 : crowded);
    }
  }

  private beginStroke(pane: Pane, at: Point): void {
    this.pane = pane;
    this.figure.drawing.begin(at, this.stage.ratio, ({ path, radius, color }) =>
      this.scene().brush_screen({
        path: path.map((point) => pane.toPixels(point)),
        radius: radius / pane.zoom,
        color,
      }),
    );
  }

  /** The centre of the pinned pixel on the stage: the pen of someone who draws by keyboard. */
  private pinPoint(): Point {
    const [x, y] = this.figure.inspector.pinned ?? [0, 0];
    const { box, zoom } = this.pane;
    return [box.x + (x + 0.5) * zoom, box.y + (y + 0.5) * zoom];
  }

  private paneAt(at: Point): Pane {
    if (this.mode === 'wipe')
      return this.panes[this.pool[0].toPixels(at)[0] < this.split() ? 0 : 1] ?? this.pane;
    return this.panes.findLast(({ room }) => at[0] >= room.x && at[1] >= room.y) ?? this.pane;
  }

  private focusAt(at: Point): void {
    this.pane = this.paneAt(at);
  }

  private pixelAt(at: Point): Point {
    const [x, y] = this.paneAt(at).toPixels(at);
    return [Math.floor(x), Math.floor(y)];
  }

  private pinAt(at: Point): void {
    this.focusAt(at);
    this.figure.inspector.pin(this.pixelAt(at));
  }

  /** The surface follows the pointer: dragging down brings the top nearer. */
  private orbit(dx: number, dy: number, degrees: number): void {
    const { store } = this.figure;
    this.figure.set({
      'rotate-x': tidyAngle(store.number('rotate-x') - dy * degrees),
      'rotate-y': tidyAngle(store.number('rotate-y') + dx * degrees),
    });
  }
}
