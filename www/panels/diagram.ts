// The diagrams that a lesson can name.
import { nothing } from 'lit';
import { barycentricDiagram } from '../diagrams/barycentric';
import type { Diagram } from '../diagrams/diagram';
import { edgeDiagram } from '../diagrams/edge';
import { reconstructionDiagram } from '../diagrams/reconstruction';
import { showsPanel } from '../state/parts';
import type { Needs } from './parts';

export function diagram({
  client: { engine },
  store,
  inspector,
  triangleFill,
}: Needs<'client' | 'store' | 'inspector' | 'triangleFill'>): Diagram {
  const all: Record<string, () => Diagram> = {
    barycentric: () => barycentricDiagram(engine, store, triangleFill),
    edge: () => edgeDiagram(engine, store),
    reconstruction: () => reconstructionDiagram(store, inspector),
  };
  const make = showsPanel(store, 'lesson') ? all[store.lesson?.diagram ?? ''] : undefined;
  return make ? engine.call(make) : { picture: nothing, numbers: {} };
}
