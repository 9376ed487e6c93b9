// Where things stand, as far as that can be worked out with no browser.
import { expect, test } from '@playwright/test';
import { readSchema } from '../scripts/lib/schema.js';
import { RELEASE_PKG } from '../scripts/lib/wasm.js';
import { ELSEWHERE, MAIN, MORE } from '../www/panels/placement.ts';
import { arrange } from '../www/pictures/arrangement.ts';

test('every setting has one place among the controls', () => {
  const placed = [MAIN, MORE, ELSEWHERE].flatMap(Object.values).flat();
  const settings = readSchema(RELEASE_PKG).map(({ name }) => name);
  expect(placed.sort(), 'www/panels/placement.ts').toEqual(
    [...settings, 'compare', 'files', 'listen'].sort(),
  );
});

test('the grid has room for any number of filters', () => {
  const code = { sourceOf: () => undefined, runnable: (settings) => settings };
  for (let count = 7; count <= 15; count++) {
    const filters = Array.from({ length: count }, (_, i) => [`filter-${i}`, '']);
    const store = { filters, picture: { value: {} }, isOn: () => true };
    for (const [width, height] of [
      [600, 400],
      [300, 500],
    ]) {
      const rooms = arrange(store, code, {
        width,
        height,
        unit: 1,
        pixelSize: 1,
        narrowest: 0,
        chosen: [],
      }).cells.map(({ room }) => room);
      expect(rooms.filter((room) => room.x + room.width > width || room.y + room.height > height)).toEqual(
        [],
      );
      expect(new Set(rooms.map(({ x, y }) => `${x},${y}`)).size).toBe(count + 1);
      expect(rooms.length * rooms[0].width * rooms[0].height).toBeGreaterThan(0.7 * width * height);
    }
  }
});
