// Strokes and their history. The core turns a stroke into marks and paints them; to this file a
// stroke is just bytes.
import type { Point } from '../core/types';
import type { Figure } from '../figure';

/** Each action is a stroke's marks, or null for Clear. Those from `done` on have been undone. */
export interface History {
  actions: (Uint8Array | null)[];
  done: number;
}

/** Lengths are in the device pixels of the stage that is drawn on. */
export interface Brush {
  path: Point[];
  radius: number;
  color: number;
}

interface Stroke {
  start: Point;
  last: Point;
  parts: Uint8Array[];
  marksOf(path: Point[]): Uint8Array;
}

const lengthOf = (parts: readonly Uint8Array[]): number => parts.reduce((sum, part) => sum + part.length, 0);

function join(parts: readonly Uint8Array[]): Uint8Array {
  const all = new Uint8Array(lengthOf(parts));
  parts.reduce((at, part) => (all.set(part, at), at + part.length), 0);
  return all;
}

function strokesOf({ actions, done }: History): Uint8Array[] {
  const past = actions.slice(0, done);
  return past.slice(past.lastIndexOf(null) + 1).filter((action) => action !== null);
}

/** All that can be seen of a drawing. */
export const visibleMarks = (history: History): Uint8Array => join(strokesOf(history));

export class Drawing {
  private stroke: Stroke | undefined;
  /** The marks that the core has. */
  private sent: Uint8Array[] = [];

  constructor(private readonly figure: Figure) {}

  /** Whether the Draw tool is chosen. */
  get active(): boolean {
    return this.figure.store.text('tool') === 'draw';
  }

  get underWay(): boolean {
    return this.stroke !== undefined;
  }

  get canUndo(): boolean {
    return this.history.done > 0;
  }

  get canRedo(): boolean {
    return this.history.done < this.history.actions.length;
  }

  get isEmpty(): boolean {
    return this.strokes().length === 0;
  }

  /** `ratio` is the device pixels in a CSS pixel. */
  begin(start: Point, ratio: number, marksOf: (brush: Brush) => Uint8Array): void {
    const { store, texture } = this.figure;
    if (texture.facts?.role !== 'color') {
      const canSwitch = texture.facts?.roles.includes('color');
      if (canSwitch) this.figure.set({ map: 'color' });
      this.figure.notify(
        'info',
        `Strokes go on the colour map, which ${canSwitch ? 'is now shown. Draw again.' : 'this material does not have.'}`,
      );
      return;
    }
    const radius = (store.number('brush-size') * ratio) / 2;
    const color = parseInt(store.text('brush-color').slice(1), 16);
    this.stroke = { start, last: start, parts: [], marksOf: (path) => marksOf({ path, radius, color }) };
    this.move([]);
  }

  move(trail: readonly Point[]): void {
    const { stroke, figure } = this;
    if (!stroke) return;
    const { start, last } = stroke;
    const end = (stroke.last = trail.at(-1) ?? last);
    figure.guard(() => {
      const shape = figure.store.text('shape');
      if (shape === 'freehand') stroke.parts.push(stroke.marksOf([last, ...trail]));
      else if (shape === 'line') stroke.parts = [stroke.marksOf([start, end])];
      else stroke.parts = [stroke.marksOf([start, [end[0], start[1]], end, [start[0], end[1]], start])];
    });
    this.show();
  }

  /** A stroke that is not kept leaves no trace, as when a second finger turns it into a pinch. */
  end(keep: boolean): void {
    const marks = this.stroke && join(this.stroke.parts);
    if (!marks) return;
    if (keep && marks.length > 0) {
      // The core has these very marks already, in parts.
      this.sent = [...this.strokes(), marks];
      this.stroke = undefined;
      this.record(marks);
    } else {
      this.stroke = undefined;
      this.show();
    }
  }

  clear(): void {
    this.record(null);
  }

  undo(): void {
    if (this.canUndo) this.history.done--;
    this.show();
  }

  redo(): void {
    if (this.canRedo) this.history.done++;
    this.show();
  }

  /** Ctrl+Z, and Ctrl+Y or Ctrl+Shift+Z. */
  shortcut(event: KeyboardEvent): void {
    const key = event.key.toLowerCase();
    if (!this.active || !(event.ctrlKey || event.metaKey) || !['y', 'z'].includes(key)) return;
    event.preventDefault();
    if (key === 'y' || event.shiftKey) this.redo();
    else this.undo();
  }

  /** Sends the core only what differs, so that it repaints only that. Says whether anything did. */
  send(): boolean {
    const parts = [...this.strokes(), ...(this.stroke?.parts ?? [])];
    let same = 0;
    while (same < parts.length && parts[same] === this.sent[same]) same++;
    if (same === parts.length && same === this.sent.length) return false;
    this.figure.lab.draw(lengthOf(parts.slice(0, same)), join(parts.slice(same)));
    this.sent = parts;
    return true;
  }

  private get history(): History {
    const { store, host } = this.figure;
    const place = store.lesson ? `${store.lesson.name}/${store.scene?.name ?? ''}` : 'explore';
    const history = host.drawings.get(place) ?? { actions: [], done: 0 };
    host.drawings.set(place, history);
    return history;
  }

  private strokes(): Uint8Array[] {
    return strokesOf(this.history);
  }

  private record(action: Uint8Array | null): void {
    this.history.actions.splice(this.history.done++, Infinity, action);
    this.show();
  }

  private show(): void {
    this.figure.guard(() => this.figure.refresh());
  }
}
