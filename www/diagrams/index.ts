// The diagrams that a lesson can name.
import { type TemplateResult, nothing } from 'lit';
import type { Figure } from '../figure';
import { barycentricDiagram } from './barycentric';
import { edgeDiagram } from './edge';
import { reconstructionDiagram } from './reconstruction';

export interface Diagram {
  picture: TemplateResult | typeof nothing;
  /** For the lesson's formulas. */
  numbers: object;
}

const DIAGRAMS: Record<string, (figure: Figure) => Diagram> = {
  barycentric: barycentricDiagram,
  edge: edgeDiagram,
  reconstruction: reconstructionDiagram,
};

export function diagram(figure: Figure): Diagram {
  return (
    figure.guard(() => DIAGRAMS[figure.store.lesson?.diagram ?? '']?.(figure)) ?? {
      picture: nothing,
      numbers: {},
    }
  );
}
