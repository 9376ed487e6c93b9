// The arrangement of everything in a figure.
import { type TemplateResult, html, nothing } from 'lit';
import type { Figure } from '../figure';
import { copyLink } from '../share/link';
import { controls } from './controls';
import { details } from './details';
import { drawBar } from './draw';
import { screenPanel, texturePanel } from './views';

function header(figure: Figure): TemplateResult {
  const open = (event: Event): void => {
    const input = event.target as HTMLInputElement;
    if (input.files?.length) void figure.load([...input.files]);
    input.value = '';
  };
  return html`<div class="header">
    <h1>Texture Lab</h1>
    <div class="actions">
      <label class="button">Open file<input class="unseen" type="file" @change=${open} /></label>
      <button @click=${() => copyLink(figure)}>Link</button>
    </div>
  </div>`;
}

function notices(figure: Figure): TemplateResult {
  const dismiss = (): void => figure.notify('info');
  return html`<div role="alert">
    ${
      figure.notices.length === 0
        ? nothing
        : html`<div class="notice ${figure.notices.some(({ kind }) => kind === 'error') ? 'error' : ''}">
          <div>${figure.notices.map(({ text }) => html`<p>${text}</p>`)}</div>
          <button @click=${dismiss}>Dismiss</button>
        </div>`
    }
  </div>`;
}

export function page(figure: Figure): TemplateResult {
  return html`${figure.host.fullPage ? header(figure) : nothing} ${notices(figure)}
    <div class="body" @keydown=${(event: KeyboardEvent) => figure.drawing.shortcut(event)}>
      <div class="views ${figure.store.isOn('filter-grid') ? 'wide' : ''}">${screenPanel(figure)} ${drawBar(figure)} ${texturePanel(figure)}</div>
      ${controls(figure)} ${details(figure)}
    </div>`;
}
