// What is drawn over screen space: the triangle, the texel and the pixel being looked at, and the playhead.
import { INK, type Pen } from '../pictures/pen';
import { CORNERS } from '../widgets/handle';
import { type Subjects, showsUvHandles } from './subjects';

/** The pen takes rendered pixels. */
export function drawScreenMarks(subjects: Subjects, pen: Pen): void {
  const { inspector, pointing, player, screen } = subjects;
  const { highlight, landings } = pointing;
  const { pixel, magnifies } = inspector;
  const [columns, rows] = screen.size;
  const playhead = player.playhead('screen') ?? player.playhead('row');
  if (playhead !== undefined) {
    const x = playhead * columns;
    pen.line([x, 0], [x, rows], { color: INK.filter });
    if (player.playhead('row') !== undefined && pixel)
      pen.line([0, pixel[1] + 0.5], [x, pixel[1] + 0.5], { color: INK.filter, width: 1 });
  }

  // Very large pixels of one colour would run together.
  const width = pen.place([1, 0])[0] - pen.place([0, 0])[0];
  if (width >= 40 * pen.unit) {
    for (let x = 1; x < columns; x++) pen.line([x, 0], [x, rows], { color: INK.pixel, width: 0 });
    for (let y = 1; y < rows; y++) pen.line([0, y], [columns, y], { color: INK.pixel, width: 0 });
  }

  if (showsUvHandles(subjects)) {
    const corners = inspector.pane?.facts.value?.corners ?? [];
    for (const [i, { name, color }] of CORNERS.slice(0, corners.length).entries()) {
      pen.circle(corners[i] ?? [0, 0], 10, { color, fill: 1, width: 0 });
      pen.label(name, corners[i] ?? [0, 0]);
    }
  }

  const hidden = landings[0]?.visible === false;
  // A wash would falsify the very colours that are being compared or inspected.
  const fill = hidden || magnifies || screen.mode !== 'single' ? 0 : 0.16;
  if (highlight)
    pen.polygon(highlight.screen, { color: INK.triangle, fill, dashed: hidden, width: fill ? 2 : 1 });
  for (const { point, texel, visible } of landings) {
    if (visible) pen.polygon(texel, { color: INK.pixel, width: 1.5 });
    if (point) pen.circle(point, 7, { color: INK.pixel, width: 1.5, dashed: !visible });
  }

  if (pixel && magnifies) {
    const [x, y] = pixel;
    if (width >= 3 * pen.unit) pen.box(pixel, [x + 1, y + 1], { color: INK.pixel, width: 1.5 });
    if (width < 10 * pen.unit) pen.circle([x + 0.5, y + 0.5], 9, { color: INK.pixel });
  }
}
