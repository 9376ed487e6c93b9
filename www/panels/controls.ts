// The controls beside the views: a handful in sight, and the rest under "More".
import { type TemplateResult, html, nothing } from 'lit';
import type { Figure } from '../figure';
import { ELSEWHERE, listedControls } from '../state/parts';
import { compareField } from './compare';
import { type Part, field } from './field';
import { listenButtons } from './sound';

type Groups = Record<string, string[]>;

const MAIN: Groups = {
  Object: ['model', 'rotate-x', 'rotate-y', 'scale'],
  Texture: [
    'texture',
    'own-materials',
    'material',
    'relief',
    'occlusion',
    'layer-base',
    'layer-logo',
    'layer-scratches',
    'layer-gloss',
  ],
  'Texture mapping': ['filter', 'anisotropy', 'compare'],
  Display: ['view', 'pixel-size'],
  Sonification: ['listen'],
};

const MORE: Groups = {
  Sampling: ['samples', 'level', 'level-bias', 'interpolation', 'renderer'],
  Coordinates: ['mapping', 'repeat', 'wrap', 'offset-u', 'offset-v'],
  Light: ['light', 'light-azimuth', 'light-elevation', 'shadow', 'vertex-colors'],
  Scene: ['rotate-z', 'fov', 'background', 'loupe', 'theme'],
};

/** Controls that are more than one setting. */
const COMPOSITES: Record<string, (figure: Figure) => Part> = { compare: compareField, listen: listenButtons };

const control = (figure: Figure, name: string): Part => COMPOSITES[name]?.(figure) ?? field(figure, name);

function groups(figure: Figure, all: Groups): TemplateResult[] {
  return Object.entries(all).map(
    ([heading, names]) => html`<fieldset>
      <legend>${heading}</legend>
      ${names.map((name) => control(figure, name))}
    </fieldset>`,
  );
}

export function controls(figure: Figure): Part {
  const listed = listedControls(figure.store)?.filter((name) => !ELSEWHERE.includes(name));
  if (listed) {
    const shown = listed.map((name) => control(figure, name)).filter((part) => part !== nothing);
    return shown.length > 0
      ? html`<div class="controls few">${shown.map((part) => html`<div class="slot">${part}</div>`)}</div>`
      : nothing;
  }
  return html`<div class="controls all">
    ${groups(figure, MAIN)}
    <details class="more">
      <summary>More</summary>
      <div class="groups">${groups(figure, MORE)}</div>
      <button @click=${() => figure.reset()}>Reset all settings</button>
    </details>
  </div>`;
}
