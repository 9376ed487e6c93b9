// What is drawn over screen space: the triangle, the texel and the pixel being looked at, and the playhead.
import { CORNERS } from '../diagrams/handle';
import { showsUvHandles } from '../diagrams/uv-handles';
import type { Figure } from '../figure';
import { INK, type Pen } from '../views/pen';

/** The pen takes rendered pixels. */
export function drawScreenMarks(figure: Figure, pen: Pen): void {
  const { inspector, player, screen } = figure;
  const { highlight, landings, pixel, magnifies } = inspector;
  const playhead = player.playhead('screen') ?? player.playhead('row');
  if (playhead !== undefined) {
    const [x, height] = [playhead * screen.size()[0], screen.size()[1]];
    pen.polygon(
      [
        [x, 0],
        [x, height],
      ],
      { color: INK.filter, open: true },
    );
    if (player.playing === 'row' && pixel)
      pen.polygon(
        [
          [0, pixel[1] + 0.5],
          [x, pixel[1] + 0.5],
        ],
        { color: INK.filter, open: true, width: 1 },
      );
  }

  // Very large pixels of one colour would run together.
  const [[columns, rows], width] = [screen.size(), pen.place([1, 0])[0] - pen.place([0, 0])[0]];
  if (width >= 40 * pen.unit) {
    const style = { color: INK.pixel, open: true, width: 0 };
    for (let x = 1; x < columns; x++)
      pen.polygon(
        [
          [x, 0],
          [x, rows],
        ],
        style,
      );
    for (let y = 1; y < rows; y++)
      pen.polygon(
        [
          [0, y],
          [columns, y],
        ],
        style,
      );
  }

  if (showsUvHandles(figure)) {
    const corners = screen.pane.facts?.corners ?? [];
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
    if (width >= 3 * pen.unit)
      pen.polygon(
        [
          [x, y],
          [x + 1, y],
          [x + 1, y + 1],
          [x, y + 1],
        ],
        { color: INK.pixel, width: 1.5 },
      );
    if (width < 10 * pen.unit) pen.circle([x + 0.5, y + 0.5], 9, { color: INK.pixel });
  }
}
