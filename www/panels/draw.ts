// The Draw tool's controls.
import { html, nothing } from 'lit';
import type { Needs } from './parts';
import { saveTexture } from '../share/png';
import { type Part, field, segments } from '../widgets/field';

export function drawBar({
  client,
  store,
  drawing,
  texture,
  notices,
  keepsWork,
}: Needs<'keepsWork' | 'client' | 'store' | 'drawing' | 'texture' | 'notices'>): Part {
  if (!drawing.active) return nothing;
  return html`<div class="bar draw-bar" role="group" aria-label="Drawing">
    ${segments(store, 'shape')} ${field(store, 'brush-color')} ${field(store, 'brush-size')}
    <div class="actions end">
      <button ?disabled=${!drawing.canUndo} @click=${() => drawing.undo()}>Undo</button>
      <button ?disabled=${!drawing.canRedo} @click=${() => drawing.redo()}>Redo</button>
      <button ?disabled=${drawing.isEmpty} @click=${() => drawing.clear()}>Clear</button>
      <button @click=${() => notices.attempt(saveTexture(client, texture))}>Save texture</button>
      ${keepsWork.value ? nothing : html`<span class="note">A reload loses this drawing.</span>`}
    </div>
  </div>`;
}
