// The arrangement of everything in a figure.
import { type TemplateResult, html, nothing } from 'lit';
import { classMap } from 'lit/directives/class-map.js';
import type { Loader } from '../files/loader';
import type { Notices } from '../state/notices';
import { diagram } from './diagram';
import type { Parts } from './parts';
import { showsPanel } from '../state/parts';
import { controls } from './controls';
import { details } from './details';
import { dialog } from './dialogs';
import { drawBar } from './draw';
import type { Part } from '../widgets/field';
import { header } from './header';
import { lessonPanel } from './lesson';
import { screenPanel, texturePanel } from './views';

export function loading({ progress: { value: progress } }: Loader): Part {
  if (progress === undefined) return nothing;
  return html`<label class="loading" aria-busy="true">Loading <progress .value=${progress}></progress></label>`;
}

function messages({ list }: Notices): TemplateResult {
  const notices = list.value;
  const box = html`<div class="notice ${notices.some(({ kind }) => kind === 'error') ? 'error' : ''}">
    <div>${notices.map(({ text }) => html`<p>${text}</p>`)}</div>
    <button @click=${() => (list.value = [])}>Dismiss</button>
  </div>`;
  return html`<div role="alert">${notices.length > 0 ? box : nothing}</div>`;
}

export function page(parts: Parts): TemplateResult {
  const { store } = parts;
  const shows = (panel: string): boolean => showsPanel(store, panel);
  const [screen, texture] = [shows('screen'), shows('texture')];
  const { picture, numbers } = diagram(parts);
  const views = {
    views: true,
    wide: store.isOn('filter-grid') || !screen || !texture,
    grid: store.isOn('filter-grid'),
    alone: screen !== texture,
  };
  return html`${header(parts)} ${loading(parts.loader)} ${messages(parts.notices)}
    <div class="body" @keydown=${(event: KeyboardEvent) => parts.drawing.shortcut(event)}>
      ${shows('lesson') ? lessonPanel(parts, numbers) : nothing}
      <div class="work">
        ${
          screen || texture
            ? html`<div class=${classMap(views)}>${screen ? screenPanel(parts) : nothing} ${drawBar(parts)} ${texture ? texturePanel(parts) : nothing}</div>`
            : nothing
        }
        ${controls(parts)} ${picture} ${shows('inspector') ? details(parts) : nothing}
      </div>
    </div>
    ${dialog(parts)}`;
}
