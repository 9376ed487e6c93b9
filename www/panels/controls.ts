// The controls beside the views: a handful in sight, and the rest under "More".
import { type TemplateResult, html } from 'lit';
import type { Figure } from '../figure';
import { compareField } from './compare';
import { field } from './field';

type Groups = Record<string, string[]>;

const MAIN: Groups = {
  Object: ['model', 'rotate-x', 'rotate-y', 'scale'],
  Texture: ['texture'],
  'Texture mapping': ['filter', 'anisotropy', 'compare'],
  Display: ['view', 'pixel-size'],
};

const MORE: Groups = {
  Sampling: ['samples', 'level', 'level-bias', 'interpolation'],
  Coordinates: ['repeat', 'wrap', 'offset-u', 'offset-v'],
  Scene: ['rotate-z', 'fov', 'background', 'light', 'vertex-colors'],
};

function groups(figure: Figure, all: Groups): TemplateResult[] {
  return Object.entries(all).map(
    ([heading, names]) => html`<fieldset>
      <legend>${heading}</legend>
      ${names.map((name) => (name === 'compare' ? compareField(figure) : field(figure, name)))}
    </fieldset>`,
  );
}

export function controls(figure: Figure): TemplateResult {
  return html`<div class="controls">
    ${groups(figure, MAIN)}
    <details class="more">
      <summary>More</summary>
      <div class="groups">${groups(figure, MORE)}</div>
      <button @click=${() => figure.reset()}>Reset all settings</button>
    </details>
  </div>`;
}
