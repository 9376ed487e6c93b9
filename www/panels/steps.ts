// The inspected pixel's colour, and then the lecture's seven steps. Each line follows from those above it.
import { type TemplateResult, html, nothing } from 'lit';
import type { Inspector } from '../inspect/inspector';
import type { Pointing } from '../inspect/pointing';
import type { Part } from '../widgets/field';
import { count, swatch } from '../widgets/format';
import { answer } from './answer';
import { blend, taps, texels } from './steps/colors';
import { listing } from './steps/listing';
import { differentials, findUv, level, texelCoordinates } from './steps/places';

const STEPS = Object.entries({
  'Find uv': findUv,
  Differentials: differentials,
  Level: level,
  'Texel coordinates': texelCoordinates,
  Taps: taps,
  Texels: texels,
  Blend: blend,
});

export function summary(inspector: Inspector): Part {
  const { pixel, story, pinned } = inspector;
  if (!pixel) return nothing;
  const side = inspector.pane?.cell?.label;
  const cost =
    story &&
    [count(story.reads, 'texel read'), ...(story.lerps > 0 ? [count(story.lerps, 'lerp')] : [])].join(
      ' and ',
    );
  const color = story ? swatch(`rgb(${story.pixel.slice(0, 3).join(' ')})`) : nothing;
  // Only a pinned pixel is announced: one under a moving pointer would never stop talking.
  return html`<p class="summary" aria-live=${pinned ? 'polite' : 'off'} aria-atomic="true">
      ${color}<b>Pixel (${pixel.join(', ')})</b>${side ? `, ${side}` : ''}: <span>${cost ?? 'background'}</span>
    </p>
    ${pinned ? html`<button @click=${() => inspector.pin(null)}>Unpin</button>` : nothing}`;
}

export function steps({ story, settings, magnifies }: Inspector, pointing: Pointing): TemplateResult {
  if (!story) {
    return html`<p class="waiting">Point at the model, or tap it, to see why a pixel has its colour.</p>`;
  }
  if (!magnifies) return answer(story, pointing);
  const shown = story.listing ? [['Your code', listing] as const, ...STEPS.slice(4)] : STEPS;
  const items = shown.map(
    ([title, step]) => html`<li class=${step === listing ? 'own' : nothing}>
      <h3>${title}</h3>
      ${step({ story, settings, pointing })}
    </li>`,
  );
  return html`${answer(story, pointing)}<ol class="steps">${items}</ol>`;
}
