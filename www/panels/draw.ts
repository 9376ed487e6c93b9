// The Draw tool's controls.
import { html, nothing } from 'lit';
import type { Figure } from '../figure';
import { saveTexture } from '../share/png';
import { type Part, field, segments } from './field';

export function drawBar(figure: Figure): Part {
  const { drawing } = figure;
  if (!drawing.active) return nothing;
  return html`<div class="bar draw-bar" role="group" aria-label="Drawing">
    ${segments(figure, 'shape')} ${field(figure, 'brush-color')} ${field(figure, 'brush-size')}
    <div class="actions end">
      <button ?disabled=${!drawing.canUndo} @click=${() => drawing.undo()}>Undo</button>
      <button ?disabled=${!drawing.canRedo} @click=${() => drawing.redo()}>Redo</button>
      <button ?disabled=${drawing.isEmpty} @click=${() => drawing.clear()}>Clear</button>
      <button @click=${() => figure.attempt(saveTexture(figure))}>Save texture</button>
    </div>
  </div>`;
}
