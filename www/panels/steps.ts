// The inspected pixel's colour, and then the lecture's seven steps. Each line follows from those above it.
import { type TemplateResult, html, noChange, nothing } from 'lit';
import type { Inspector } from '../inspect/inspector';
import type { Pointing } from '../inspect/pointing';
import { rate } from '../inspect/story';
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

/** For a screen reader, whichever panels show. A pixel under a moving pointer would never stop talking. */
export function announcement(inspector: Inspector, isMoving: boolean): TemplateResult {
  const { pinned, story, isOwnPin } = inspector;
  const words = (): string => {
    if (!pinned) return 'Nothing is pinned.';
    const place = `Pinned at column ${pinned[0]}, row ${pinned[1]}`;
    if (!story) return `${place}, off the model.`;
    return `${place}: colour ${story.pixel.slice(0, 3).join(', ')}. ${rate(story).replace('×', 'by')}.`;
  };
  // Until the story has caught up with the pin, the last words stay.
  const text = inspector.busy ? noChange : isOwnPin && !isMoving ? words() : '';
  return html`<p class="unseen" aria-live="polite" aria-atomic="true">${text}</p>`;
}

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
  const facts = html`${side ? `, ${side}` : ''}: <span>${cost ?? 'background'}</span>`;
  return html`<p class="summary">
      ${color}<b>Pixel (${pixel.join(', ')})</b><span class="facts">${facts}</span>
    </p>
    ${pinned ? html`<button @click=${() => inspector.pin(null)}>Unpin</button>` : nothing}`;
}

/** `listed` is how many taps are in sight. */
export function steps(
  { story, settings, magnifies }: Inspector,
  pointing: Pointing,
  listed: number,
): TemplateResult {
  if (!story) {
    return html`<p class="waiting">Pick a pixel of the model to see why it has its colour.</p>`;
  }
  if (!magnifies) return answer(story, pointing);
  const shown = story.listing ? [['Your code', listing] as const, ...STEPS.slice(4)] : STEPS;
  const items = shown.map(
    ([title, step], i) => html`<li class=${step === listing ? 'own' : nothing}>
      <h3 data-number=${i + 1}>${title}</h3>
      ${step({ story, settings, pointing, listed })}
    </li>`,
  );
  return html`<div class="pages">${answer(story, pointing)}<ol class="steps">${items}</ol></div>`;
}
