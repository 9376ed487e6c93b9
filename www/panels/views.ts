// The frames around the two views: titles, descriptions, labels, and the switches that belong to each.
import { type TemplateResult, html, nothing } from 'lit';
import { classMap } from 'lit/directives/class-map.js';
import { live } from 'lit/directives/live.js';
import type { Figure } from '../figure';
import { uvHandles } from '../diagrams/uv-handles';
import { SCREEN_BAR, TEXTURE_BAR, listedControls, showsControl } from '../state/parts';
import type { Pane } from '../views/pane';
import { INK } from '../views/pen';
import { type Part, field, segments, valueOf } from './field';
import { css, percent, swatch } from './format';
import { legend } from './legend';
import { rate } from './steps';

function bar(figure: Figure, names: readonly string[]): Part {
  const shown = names.filter((name) => showsControl(figure.store, name));
  if (shown.length === 0) return nothing;
  return html`<div class="bar">${shown.map((name) => (name === 'tool' ? segments(figure, name) : field(figure, name)))}</div>`;
}

/** A stage takes the arrow keys for itself, which the role tells a screen reader. */
function describe(stage: HTMLElement, space: string, text: string): TemplateResult {
  stage.setAttribute('role', 'application');
  stage.setAttribute('aria-label', `${space} space`);
  stage.setAttribute('aria-describedby', `about-${space}`);
  return html`${stage}<p id="about-${space}" hidden>${text}</p>`;
}

/** What lies over one pane: its label, its progress and its loupe. */
function cell({ screen }: Figure, pane: Pane, index: number): TemplateResult {
  const { label, progress, room } = pane;
  const { width, height } = screen.stage;
  const half = screen.mode === 'wipe';
  const classes = {
    cell: true,
    half,
    right: half && index === 1,
    chosen: screen.mode === 'grid' && pane === screen.pane,
  };
  const unfinished = html`<label>Unfinished preview <progress .value=${progress ?? 0}></progress></label>`;
  return html`<div class=${classMap(classes)} .style=${css({ left: percent(room.x / width), top: percent(room.y / height), width: percent(room.width / width), height: percent(room.height / height) })}>
    ${label || progress !== undefined ? html`<div class="tag"><b>${label}</b>${progress === undefined ? nothing : unfinished}</div>` : nothing}
    ${pane.loupe}
  </div>`;
}

function wipe(figure: Figure): Part {
  const { screen, store } = figure;
  if (screen.mode !== 'wipe') return nothing;
  const { box, zoom } = screen.pane;
  return html`<div class="wipe" .style=${css({ left: percent((box.x + screen.split() * zoom) / screen.stage.width) })}></div>
    <input
      class="handle"
      type="range"
      aria-label="Wipe"
      min="0"
      max="1"
      step="0.005"
      .value=${live(store.text('wipe'))}
      @input=${(event: Event) => figure.set({ wipe: valueOf(event) })}
    />`;
}

/** A link may fix the picture's size, and no other control would free it. */
function fitButton(figure: Figure): Part {
  const { store } = figure;
  if (!('width' in store.chosen || 'height' in store.chosen) || listedControls(store)) return nothing;
  return html`, <button class="link" @click=${() => figure.set({ width: undefined, height: undefined })}>fit to the view</button>`;
}

export function screenPanel(figure: Figure): TemplateResult {
  const { store, screen, inspector } = figure;
  const labels = screen.panes.map(({ label }) => label).join(' against ');
  const keys = figure.drawing.active
    ? 'Arrow keys move the pen; Enter puts it down and lifts it.'
    : inspector.pinned || store.text('tool') === 'inspect'
      ? 'Arrow keys step one pixel; Escape unpins it.'
      : 'Arrow keys turn the model; Enter pins a pixel.';
  const description =
    `${store.label('model')} with the texture ${mapName(figure)}, ` +
    `${labels || `filter ${store.label('filter')}`}, view ${store.label('view')}. ${keys} Plus and minus zoom.`;
  const legends = new Map(screen.panes.map(({ facts }) => [facts?.legend?.title, facts?.legend]));
  return html`<section class="view screen" aria-busy=${screen.busy}>
    <div class="title">
      <h2>Screen space</h2>
      <span>${screen.pane.facts ? `${screen.size().join(' × ')} pixels` : ''}${fitButton(figure)}</span>
    </div>
    <div class="frame">
      ${describe(screen.stage.element, 'Screen', description)} ${wipe(figure)} ${screen.panes.map((pane, i) => cell(figure, pane, i))}
    </div>
    ${[...legends.values()].map(legend)}
    ${bar(figure, SCREEN_BAR)}
  </section>`;
}

export function mapName({ store, texture: { facts } }: Figure): string {
  if (facts?.role === 'solid') return 'Slice of the solid';
  return !facts || facts.role === 'color'
    ? facts?.name || store.label('texture')
    : store.label('map', facts.role);
}

/** A material with several maps shows one at a time. */
function mapSwitch(figure: Figure): Part {
  const { roles = [], role: shown } = figure.texture.facts ?? {};
  const role = roles.includes(figure.store.text('map')) ? figure.store.text('map') : shown;
  return roles.length > 1 && showsControl(figure.store, 'map')
    ? html`<div class="bar">${segments(figure, 'map', roles, role)}</div>`
    : nothing;
}

/** Says what the marks in texture space are. */
function key({ inspector, texture, drawing }: Figure): Part {
  const { story } = inspector;
  const { dots } = texture;
  if ((!story && !dots) || drawing.active) return nothing;
  const thinned = dots && dots.stride > 1 ? ` (1 in ${dots.stride} each way)` : '';
  return html`<div class="tag bottom key">
    ${story ? html`<b>${rate(story)}</b>` : nothing}
    ${texture.following() ? html`<span>${swatch(INK.pixel)}pixel</span><span>${swatch(INK.filter)}filter and taps</span>` : nothing}
    ${dots ? html`<span>${swatch(INK.sample)}${dots.areCentres ? 'pixel centres' : 'screen samples'}${thinned}</span>` : nothing}
  </div>`;
}

/** When a pixel reads two levels, either can be shown with its weights. */
function levelSwitch({ texture }: Figure): Part {
  const levels = [...new Set(texture.following()?.taps.map(({ level }) => level))].sort((a, b) => a - b);
  if (levels.length < 2) return nothing;
  return levels.map(
    (level) =>
      html`<button aria-pressed=${level === texture.level} @click=${() => texture.pickLevel(level)}>Level ${level}</button>`,
  );
}

export function texturePanel(figure: Figure): TemplateResult {
  const { texture } = figure;
  const size = texture.facts?.levels[texture.level];
  const description = `${mapName(figure)}, with the mesh's UV layout. Arrow keys pan; plus and minus zoom.`;
  return html`<section class="view texture" aria-busy=${texture.busy}>
    <div class="title">
      <h2>Texture space</h2>
      <span>${size ? `${texture.facts?.name || texture.facts?.role !== 'color' ? `${mapName(figure)}, ` : ''}${texture.level > 0 ? `level ${texture.level}, ` : ''}${size.join(' × ')} texels` : ''}</span>
    </div>
    <div class="frame">
      ${describe(texture.stage.element, 'Texture', description)} ${uvHandles(figure)} ${key(figure)}
      <div class="corner actions">
        ${levelSwitch(figure)}
        ${texture.look ? html`<button @click=${() => texture.lookBack()}>Reset view</button>` : nothing}
      </div>
    </div>
    ${mapSwitch(figure)}
    ${bar(figure, TEXTURE_BAR)}
  </section>`;
}
