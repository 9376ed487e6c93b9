// The triangle's three uv, to drag about in texture space.
import { nothing } from 'lit';
import type { Figure } from '../figure';
import type { Part } from '../panels/field';
import { showsControl } from '../state/parts';
import { toDevice, toUv } from '../views/texture-view';
import { CORNERS, handle, pointsOf, withMoved } from './handle';

export function showsUvHandles({ store, texture, drawing }: Figure): boolean {
  const applies = !store.idle.includes('triangle-uv') && showsControl(store, 'triangle-uv');
  return applies && !drawing.active && texture.facts?.role === 'color' && texture.stage.shown;
}

export function uvHandles(figure: Figure): Part {
  if (!showsUvHandles(figure)) return nothing;
  const { store, texture } = figure;
  const window = texture.window();
  const uvs = pointsOf(store.numbers('triangle-uv'));
  const [repeat, du, dv] = [store.number('repeat'), store.number('offset-u'), store.number('offset-v')];
  return CORNERS.map((corner, i) =>
    handle({
      ...corner,
      description: 'the corner’s uv',
      at: uvs[i] ?? [0, 0],
      step: 0.02,
      toShare: ([u, v]) => toDevice({ ...window, width: 1, height: 1 }, [u * repeat + du, v * repeat + dv]),
      fromShare: (share) => {
        const [u, v] = toUv({ ...window, width: 1, height: 1 }, share);
        return [(u - du) / repeat, (v - dv) / repeat];
      },
      move: (to) => figure.set({ 'triangle-uv': withMoved(uvs, i, to, 0, 1) }),
    }),
  );
}
