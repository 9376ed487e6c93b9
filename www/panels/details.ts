// The panel below the views, and its tabs.
import { type TemplateResult, html, nothing } from 'lit';
import type { Figure } from '../figure';
import { showsControl } from '../state/parts';
import { segments } from './field';
import { measurePanel } from './measure';
import { pyramidPanel } from './pyramid';
import { soundPanel } from './sound';
import { steps, summary } from './steps';

const PANELS: Record<string, (figure: Figure) => TemplateResult> = {
  pixel: steps,
  pyramid: pyramidPanel,
  measure: measurePanel,
  sound: soundPanel,
};

export function details(figure: Figure): TemplateResult {
  const { store, screen, inspector, pyramid, measurements, player } = figure;
  const parts = [inspector, pyramid, measurements, player, ...(screen.servesOthers ? [screen] : [])];
  return html`<section class="details" aria-busy=${parts.some(({ busy }) => busy)}>
    <h2 class="unseen">Inspector</h2>
    <div class="bar">${showsControl(store, 'tab') ? segments(figure, 'tab') : nothing} ${summary(figure)}</div>
    ${PANELS[store.text('tab')]?.(figure)}
  </section>`;
}
