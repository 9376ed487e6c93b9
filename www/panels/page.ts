// The arrangement of everything in a figure.
import { type TemplateResult, html, nothing } from 'lit';
import { classMap } from 'lit/directives/class-map.js';
import { diagram } from '../diagrams';
import type { Figure } from '../figure';
import { showsPanel } from '../state/parts';
import { controls } from './controls';
import { details } from './details';
import { dialog } from './dialogs';
import { drawBar } from './draw';
import type { Part } from './field';
import { header } from './header';
import { lessonPanel } from './lesson';
import { screenPanel, texturePanel } from './views';

export function loading({ loader: { progress } }: Figure): Part {
  if (progress === undefined) return nothing;
  return html`<label class="loading" aria-busy="true">Loading <progress .value=${progress}></progress></label>`;
}

function notices(figure: Figure): TemplateResult {
  const { notices } = figure;
  const box = html`<div class="notice ${notices.some(({ kind }) => kind === 'error') ? 'error' : ''}">
    <div>${notices.map(({ text }) => html`<p>${text}</p>`)}</div>
    <button @click=${() => figure.notify('info')}>Dismiss</button>
  </div>`;
  return html`<div role="alert">${notices.length > 0 ? box : nothing}</div>`;
}

export function page(figure: Figure): TemplateResult {
  const { store } = figure;
  const shows = (panel: string): boolean => showsPanel(store, panel);
  const [screen, texture] = [shows('screen'), shows('texture')];
  const { picture, numbers } =
    shows('lesson') || store.text('panels') === 'auto' ? diagram(figure) : { picture: nothing, numbers: {} };
  const views = {
    views: true,
    wide: store.isOn('filter-grid') || !screen || !texture,
    grid: store.isOn('filter-grid'),
    alone: screen !== texture,
  };
  return html`${header(figure)} ${loading(figure)} ${notices(figure)}
    <div class="body" @keydown=${(event: KeyboardEvent) => figure.drawing.shortcut(event)}>
      ${shows('lesson') ? lessonPanel(figure, numbers) : nothing}
      <div class="work">
        ${
          screen || texture
            ? html`<div class=${classMap(views)}>${screen ? screenPanel(figure) : nothing} ${drawBar(figure)} ${texture ? texturePanel(figure) : nothing}</div>`
            : nothing
        }
        ${controls(figure)} ${picture} ${shows('inspector') ? details(figure) : nothing}
      </div>
    </div>
    ${dialog(figure)}`;
}
