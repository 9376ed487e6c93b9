// The controls beside the views: a handful in sight, and the rest under "More".
import { type TemplateResult, html, nothing } from 'lit';
import type { Needs } from './parts';
import { ELSEWHERE, listedControls } from '../state/parts';
import { compareField } from './compare';
import { type Part, field } from '../widgets/field';
import { filePickers } from './files';
import { listenButtons } from './sound';

type Given = Needs<'store' | 'loader' | 'navigation' | 'player' | 'inspector' | 'notices'>;
type Groups = Record<string, string[]>;

const MAIN: Groups = {
  Object: ['model', 'files', 'rotate-x', 'rotate-y', 'scale'],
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
  Sampling: ['samples', 'sample-pattern', 'level', 'level-bias', 'interpolation', 'renderer'],
  Colour: ['filter-space', 'alpha', 'cut-out'],
  Coordinates: ['mapping', 'repeat', 'wrap', 'offset-u', 'offset-v'],
  Light: ['light', 'light-azimuth', 'light-elevation', 'shadow', 'vertex-colors'],
  Scene: ['rotate-z', 'fov', 'background', 'loupe', 'theme'],
};

/** Controls that are more than one setting. */
const COMPOSITES: Record<string, (parts: Given) => Part> = {
  compare: ({ store }) => compareField(store),
  listen: listenButtons,
  files: filePickers,
};

const control = (parts: Given, name: string): Part => COMPOSITES[name]?.(parts) ?? field(parts.store, name);

function groups(parts: Given, all: Groups): TemplateResult[] {
  return Object.entries(all).map(
    ([heading, names]) => html`<fieldset>
      <legend>${heading}</legend>
      ${names.map((name) => control(parts, name))}
    </fieldset>`,
  );
}

export function controls(parts: Given): Part {
  const listed = listedControls(parts.store)?.filter((name) => !ELSEWHERE.includes(name));
  if (listed) {
    const shown = listed.map((name) => control(parts, name)).filter((part) => part !== nothing);
    return shown.length > 0
      ? html`<div class="controls few">${shown.map((part) => html`<div class="slot">${part}</div>`)}</div>`
      : nothing;
  }
  return html`<div class="controls all">
    ${groups(parts, MAIN)}
    <details class="more">
      <summary>More</summary>
      <div class="groups">${groups(parts, MORE)}</div>
      <button @click=${() => parts.navigation.reset()}>Reset all settings</button>
    </details>
  </div>`;
}
