// What a lesson's diagram is.
import type { TemplateResult, nothing } from 'lit';

export interface Diagram {
  picture: TemplateResult | typeof nothing;
  /** For the lesson's formulas. */
  numbers: object;
}
