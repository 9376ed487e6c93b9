// A point that can be dragged, moved in two taps, or moved with the arrow keys.
import { type TemplateResult, html } from 'lit';
import type { Point } from 'texture-lab:core';
import { css, percent, tuple } from './format';
import { inTwoTaps } from './two-taps';

export const ARROWS: Record<string, Point> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

export interface Handle {
  name: string;
  /** What it is, for a screen reader. */
  description: string;
  color: string;
  at: Point;
  /** How far a key moves it. Dragging snaps to half of that. */
  step: number;
  /** Between the caller's coordinates, whose y runs upwards, and fractions of the parent element. */
  toShare(point: Point): Point;
  fromShare(share: Point): Point;
  move(to: Point): void;
}

export function handle(point: Handle): TemplateResult {
  const { name, description, color, at, step } = point;
  const moveTo = (to: Point): void =>
    point.move(to.map((x) => Number((Math.round((2 * x) / step) * (step / 2)).toFixed(4))) as Point);
  const press = (event: PointerEvent): void => {
    (event.currentTarget as HTMLElement).setPointerCapture(event.pointerId);
    inTwoTaps((share) => moveTo(point.fromShare(share)))(event);
  };
  const drag = (event: PointerEvent): void => {
    const target = event.currentTarget as HTMLElement;
    const box = target.parentElement?.getBoundingClientRect();
    if (box && target.hasPointerCapture(event.pointerId)) {
      moveTo(
        point.fromShare([(event.clientX - box.left) / box.width, (event.clientY - box.top) / box.height]),
      );
    }
  };
  const key = (event: KeyboardEvent): void => {
    const arrow = ARROWS[event.key];
    if (!arrow) return;
    event.preventDefault();
    moveTo([at[0] + arrow[0] * step, at[1] - arrow[1] * step]);
  };
  const [x, y] = point.toShare(at);
  return html`<button
    class="point"
    ?hidden=${Math.max(Math.abs(x - 0.5), Math.abs(y - 0.5)) > 0.5}
    aria-label="${name}: ${description} at ${tuple(at, 2)}. Arrow keys move it"
    .style=${css({ left: percent(x), top: percent(y), background: color })}
    @pointerdown=${press}
    @pointermove=${drag}
    @keydown=${key}
  >${name}</button>`;
}

/** The corners a, b and c. Dark enough for white letters. */
export const CORNERS = [
  { name: 'a', color: '#c9252d' },
  { name: 'b', color: '#127a33' },
  { name: 'c', color: '#2456d6' },
];

/** A list of numbers as points. */
export function pointsOf(numbers: readonly number[]): Point[] {
  return numbers.flatMap((x, i): Point[] => (i % 2 === 0 ? [[x, numbers[i + 1] ?? 0]] : []));
}

/** The points as a setting's value, with one of them moved and kept between `low` and `high`. */
export function withMoved(
  points: readonly Point[],
  index: number,
  to: Point,
  low: number,
  high: number,
): string {
  return points
    .flatMap((point, i) => (i === index ? to.map((x) => Math.max(low, Math.min(x, high))) : point))
    .join();
}
