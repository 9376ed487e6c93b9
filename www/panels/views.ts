// The frames around the two views: titles, descriptions, and the switches that belong to each.
import { type TemplateResult, html, nothing } from 'lit';
import type { Figure } from '../figure';
import { type Part, field } from './field';
import { legend } from './legend';

function describe(stage: HTMLElement, text: string): HTMLElement {
  stage.setAttribute('role', 'application');
  stage.setAttribute('aria-label', text);
  return stage;
}

function unfinished(progress: number | undefined): Part {
  if (progress === undefined) return nothing;
  return html`<label class="unfinished">Unfinished preview <progress .value=${progress}></progress></label>`;
}

export function screenPanel(figure: Figure): TemplateResult {
  const { store, screen } = figure;
  const { settings, facts, progress } = screen.pane;
  const description =
    `Screen space: ${store.label('model')} with the texture ${store.label('texture')}, filter ${store.label('filter')}, ` +
    `view ${store.label('view')}. Arrow keys turn the model; plus and minus zoom.`;
  return html`<section class="view screen" aria-busy=${screen.busy}>
    <div class="title">
      <h2>Screen space</h2>
      <span>${facts ? `${settings.width ?? ''} × ${settings.height ?? ''} pixels` : ''}</span>
    </div>
    <div class="frame">
      ${describe(screen.stage.element, description)} ${unfinished(progress)} ${legend(facts?.legend)}
    </div>
    <div class="bar">${['wireframe', 'spin', 'glide'].map((name) => field(figure, name))}</div>
  </section>`;
}

export function texturePanel(figure: Figure): TemplateResult {
  const { store, screen, texture } = figure;
  const size = screen.pane.facts?.levels[0];
  const description = `Texture space: ${store.label('texture')}, with the mesh's UV layout. Arrow keys pan; plus and minus zoom.`;
  return html`<section class="view texture" aria-busy=${texture.busy}>
    <div class="title">
      <h2>Texture space</h2>
      <span>${size ? `${size.join(' × ')} texels` : ''}</span>
    </div>
    <div class="frame">
      ${describe(texture.stage.element, description)}
      ${texture.look ? html`<button class="corner" @click=${() => texture.lookAt(null)}>Show all</button>` : nothing}
    </div>
    <div class="bar">${field(figure, 'uv-layout')}</div>
  </section>`;
}
