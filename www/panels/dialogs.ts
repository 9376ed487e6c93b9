// The dialog behind "Embed" or "Save PNG".
import { html, nothing } from 'lit';
import { ref } from 'lit/directives/ref.js';
import { dialogOf } from '../widgets/dialog';
import type { Part } from '../widgets/field';
import { embedDialog } from './embed-dialog';
import type { Parts } from './parts';
import { pngDialog } from './png-dialog';

function show(element: Element | undefined): void {
  queueMicrotask(() => {
    if (element instanceof HTMLDialogElement && element.isConnected && !element.open) element.showModal();
  });
}

export function dialog(parts: Parts): Part {
  const kind = parts.dialog.value?.kind;
  if (!kind) return nothing;
  return html`<dialog ${ref(show)} class=${kind} aria-labelledby="dialog-title"
    @close=${() => (parts.dialog.value = undefined)}>
    <div class="title">
      <h2 id="dialog-title">${kind === 'embed' ? 'Embed this figure' : 'Save a PNG'}</h2>
      <button @click=${(event: Event) => dialogOf(event).close()}>Close</button>
    </div>
    ${kind === 'embed' ? embedDialog(parts) : pngDialog(parts)}
    <output></output>
  </dialog>`;
}
