// What is drawn over texture space: axes, the texel grid, and a pixel's footprints and taps.
import type { Point, Story, Window } from 'texture-lab:core';
import { tapsByTexel } from '../inspect/story';
import { fixed } from '../widgets/format';
import { INK, type Pen } from '../pictures/pen';

export function drawAxes(pen: Pen): void {
  pen.label('0', [0, 0], [-10, 12]);
  pen.label('u', [0.5, 0], [0, 12]);
  pen.label('1', [1, 0], [0, 12]);
  pen.label('v', [0, 0.5], [-12, 0]);
  pen.label('1', [0, 1], [-12, 0]);
}

/** The width of a texel in the view, in CSS pixels. */
function texelSize(pen: Pen, [columns]: Point): number {
  return (pen.place([1 / columns, 0])[0] - pen.place([0, 0])[0]) / pen.unit;
}

/** Only once texels are large enough for the lines not to hide them. */
export function drawTexelGrid(
  pen: Pen,
  { low, high, width, height }: Window,
  size: Point,
  centres: boolean,
): void {
  if (Math.min(texelSize(pen, size), height / pen.unit / ((high[1] - low[1]) * size[1])) < 9) return;
  const along = (axis: 0 | 1, offset: number): number[] => {
    const first = Math.floor(low[axis] * size[axis]);
    return Array.from(
      { length: Math.ceil(high[axis] * size[axis]) - first },
      (_, i) => (first + i + offset) / size[axis],
    );
  };
  const { context } = pen;
  context.fillStyle = 'rgb(128 134 146 / 0.55)';
  for (const u of along(0, 0)) context.fillRect(Math.round(pen.place([u, 0])[0]), 0, 1, height);
  for (const v of along(1, 0)) context.fillRect(0, Math.round(pen.place([0, v])[1]), width, 1);
  if (centres)
    pen.dots(
      along(0, 0.5).flatMap((u) => along(1, 0.5).map((v): Point => [u, v])),
      Math.min(texelSize(pen, size) / 12, 2.6),
      INK.pixel,
    );
}

export function drawFootprint(pen: Pen, story: Story, shownLevel: number): void {
  const { shift, trace, levels } = story;
  const moved = ([u, v]: Point, du = 0, dv = 0): Point => [u - shift[0] + du, v - shift[1] + dv];
  const box = (centre: Point, [columns, rows]: Point): Point[] =>
    [
      [-1, -1],
      [1, -1],
      [1, 1],
      [-1, 1],
    ].map(([i = 0, j = 0]) => moved(centre, i / columns / 2, j / rows / 2));
  const sizeOf = (level: number): Point => levels[level] ?? [1, 1];

  // From afar, all of it is smaller than the ring that marks the place.
  const scale = texelSize(pen, sizeOf(Math.round(story.levelRead)));
  const taps = scale < 4 ? [] : tapsByTexel(story.taps);
  if (scale < 4) pen.circle(moved(story.uv), 7, { color: INK.pixel });

  // The filter's own footprint.
  const style = (level: number) => ({
    color: INK.filter,
    width: level === shownLevel ? 2 : 1,
    dashed: level !== shownLevel,
  });
  if (trace.ellipses.length > 0) {
    for (const [i, [a, b]] of trace.ellipses.entries()) {
      const at = (angle: number): Point =>
        moved(
          story.uv,
          a[0] * Math.cos(angle) + b[0] * Math.sin(angle),
          a[1] * Math.cos(angle) + b[1] * Math.sin(angle),
        );
      pen.polygon(
        Array.from({ length: 72 }, (_, step) => at((step * Math.PI) / 36)),
        style(trace.positions[i]?.[0] ?? 0),
      );
    }
  } else if (trace.probes.length > 1) {
    pen.polygon(
      trace.probes.map((probe) => moved(probe)),
      { color: INK.filter, open: true },
    );
    for (const probe of trace.probes)
      pen.polygon(box(probe, sizeOf(shownLevel)), { color: INK.filter, width: 1 });
  } else if (scale >= 4) {
    for (const [level] of trace.positions) {
      const corners = trace.taps
        .filter((tap) => tap.level === level)
        .flatMap((tap) => box(tap.uv, sizeOf(level)));
      pen.box(corners[0] ?? [0, 0], corners.at(-2) ?? [0, 0], style(level));
    }
  }

  pen.polygon(
    story.footprint.map((corner) => moved(corner)),
    { color: INK.pixel, fill: 0.22, width: 1.5 },
  );

  // A tap's area is its weight. Taps of another level than the one on show are hollow.
  const heaviest = taps.reduce((most, { weight }) => Math.max(most, Math.abs(weight)), 0);
  const largest = Math.min(texelSize(pen, sizeOf(shownLevel)) * 0.22, 9);
  for (const { uv, weight, level } of taps.slice(0, 1500)) {
    const radius = Math.max(largest * Math.sqrt(Math.abs(weight) / heaviest), 1);
    const isShown = level === shownLevel;
    pen.circle(moved(uv), radius, {
      color: weight < 0 ? INK.triangle : INK.filter,
      fill: isShown ? 1 : 0,
      width: isShown ? 0 : 1,
    });
    if (isShown && texelSize(pen, sizeOf(level)) >= 34)
      pen.label(fixed(weight, 2), moved(uv), [0, radius + 8]);
  }
  pen.dots([moved(story.uv)], 3, INK.sample);
}

/** The two differentials, as lines to the next sample on the right and the next below, with their lengths. */
export function drawSteps(pen: Pen, { uv, shift, duvdx, duvdy, stepLengths }: Story): void {
  const from: Point = [uv[0] - shift[0], uv[1] - shift[1]];
  for (const [i, [du, dv]] of [duvdx, duvdy].entries()) {
    const to: Point = [from[0] + du, from[1] + dv];
    const [[x0, y0], [x1, y1]] = [pen.place(from), pen.place(to)];
    const length = Math.hypot(x1 - x0, y1 - y0);
    if (length < 12 * pen.unit) continue;
    pen.line(from, to, { color: INK.sample, width: 2.5 });
    const text = `${i === 0 ? 'right' : 'down'}: ${fixed(stepLengths[i] ?? 0, 2)}`;
    pen.label(text, to, [(40 * (x1 - x0)) / length, (14 * (y1 - y0)) / length]);
  }
}
