// The dialogs behind "Embed" and "Save PNG".
import { type TemplateResult, html, nothing } from 'lit';
import { ref } from 'lit/directives/ref.js';
import { messageOf } from '../core/engine';
import { isCancellation } from '../core/tasks';
import type { Parts } from './parts';
import { copy, download } from '../share/download';
import { frame, leftOut, scriptText, tag, wholePage } from '../share/embed';
import { saveView } from '../share/png';
import { showsPanel } from '../state/parts';
import type { Part } from '../widgets/field';

const VIEWS: Record<string, string> = {
  screen: 'Screen space',
  texture: 'Texture space',
  both: 'Both, side by side',
};

function show(element: Element | undefined): void {
  queueMicrotask(() => {
    if (element instanceof HTMLDialogElement && element.isConnected && !element.open) element.showModal();
  });
}

function dialogOf(event: Event): HTMLDialogElement {
  return (event.target as Element).closest('dialog') as HTMLDialogElement;
}

/** Says how a job in a dialog is going. Closing the dialog calls the job off. */
function carryOut(event: Event, job: (signal: AbortSignal) => Promise<string>): void {
  const dialog = dialogOf(event);
  const status = dialog.querySelector('output') as HTMLOutputElement;
  const closed = new AbortController();
  dialog.addEventListener('close', () => closed.abort(), { once: true });
  status.value = 'Working…';
  job(closed.signal).then(
    (message) => (status.value = message),
    (error: unknown) => (status.value = isCancellation(error) ? '' : messageOf(error)),
  );
}

function snippet(label: string, name: string, text: string): TemplateResult {
  const copyIt = (event: Event): void => {
    dialogOf(event).querySelector<HTMLTextAreaElement>(`#${name}`)?.select();
    carryOut(event, async () =>
      (await copy(text))
        ? `The ${name} is copied.`
        : 'This page may not use the clipboard. The text is selected: copy it yourself.',
    );
  };
  return html`<label for=${name}>${label}</label>
    <textarea id=${name} readonly rows="3" .value=${text}></textarea>
    <div class="actions"><button @click=${copyIt}>Copy the ${name}</button></div>`;
}

function embed({ store, drawing, loader, fullPage }: Parts): TemplateResult {
  const save = (name: string, make: () => Promise<Blob> | Blob) => (event: Event) =>
    carryOut(event, async () => (download(await make(), name), `${name} is saved.`));
  return html`${snippet('In your own HTML, with the script beside it', 'tag', tag(store))}
    ${snippet('Where scripts are not allowed, as in most course systems', 'iframe', frame(store, fullPage))}
    ${leftOut(store, drawing, 'tag or the iframe').map((text) => html`<p class="note">${text}</p>`)}
    <div class="actions">
      <button @click=${save('texture-lab.js', () => new Blob([scriptText()], { type: 'text/javascript' }))}>Download the script</button>
      <button @click=${save('texture-lab.html', () => wholePage(store, loader.shelf, drawing))}>Download a self-contained page</button>
    </div>`;
}

function png(parts: Parts): TemplateResult {
  const { store, screen, texture } = parts;
  const views = ['screen', 'texture'].filter((view) => showsPanel(store, view));
  const { width, height } = (views[0] === 'screen' ? screen : texture).stage;
  const submit = (event: SubmitEvent | MouseEvent): void => {
    const form = dialogOf(event).querySelector('form') as HTMLFormElement;
    event.preventDefault();
    if (!form.reportValidity()) return;
    const data = new FormData(form);
    const size = { width: Number(data.get('width')), height: Number(data.get('height')) };
    const view = data.get('view') as string;
    carryOut(
      event,
      async (signal) => (
        await saveView(parts, { view, ...size, overlays: data.has('overlays') }, signal),
        'The picture is saved.'
      ),
    );
  };
  const side = (name: string, label: string, value: number): TemplateResult => html`<div class="field">
    <label for="png-${name}">${label}</label>
    <input id="png-${name}" name=${name} type="number" min="16" max="4096" required value=${Math.min(value, 4096)} />
  </div>`;
  // The button is not left to submit the form, which a sandboxed frame would refuse.
  return html`<form @submit=${submit}>
    <div class="field">
      <label for="png-view">Picture of</label>
      <select id="png-view" name="view">${[...views, ...(views.length > 1 ? ['both'] : [])].map((view) => html`<option value=${view}>${VIEWS[view]}</option>`)}</select>
    </div>
    ${side('width', 'Width', Math.round((1080 * width) / height))} ${side('height', 'Height', 1080)}
    <label class="switch"><input type="checkbox" name="overlays" checked />With overlays: labels, lines and marks</label>
    <div class="actions"><button class="primary" @click=${submit}>Save</button></div>
  </form>`;
}

export function dialog(parts: Parts): Part {
  if (!parts.dialog.value) return nothing;
  const closed = (): void => void (parts.dialog.value = undefined);
  return html`<dialog ${ref(show)} aria-labelledby="dialog-title" @close=${closed}>
    <div class="title">
      <h2 id="dialog-title">${parts.dialog.value === 'embed' ? 'Embed this figure' : 'Save a PNG'}</h2>
      <button @click=${(event: Event) => dialogOf(event).close()}>Close</button>
    </div>
    ${parts.dialog.value === 'embed' ? embed(parts) : png(parts)}
    <output></output>
  </dialog>`;
}
