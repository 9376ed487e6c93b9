// What the inspector leads with: these texels, times these weights, give this colour.
import { type TemplateResult, html, nothing } from 'lit';
import type { Color, Story, Tap } from 'texture-lab:core';
import type { Pointing } from '../inspect/pointing';
import { isSameTexel, texelsOf } from '../inspect/story';
import { colorSwatch, count, fixed, shownColor, tuple } from '../widgets/format';

/** Of more texels than this, the lightest weights are summed up as one term. */
const MOST = 8;

export function answer(story: Story, pointing: Pointing): TemplateResult {
  const { isWeighted, encoding, color, pixel } = story;
  const all = texelsOf(story).listed;
  const heaviest = [...all].sort((a, b) => Math.abs(b.weight) - Math.abs(a.weight));
  const rest = all.length > MOST ? heaviest.slice(MOST - 1) : [];
  const shown = heaviest.slice(0, all.length - rest.length);
  const inWords = (color: Color): string => `The colour ${tuple(color.slice(0, 3))}`;

  const term = (tap: Tap): TemplateResult =>
    html`<li class=${isSameTexel(tap, pointing.tap) ? 'marked' : ''}
      @pointerenter=${() => (pointing.row.value = tap)} @pointerleave=${() => (pointing.row.value = undefined)}>
      <span role="img" aria-label=${inWords(tap.color)}>${colorSwatch(tap.color, encoding)}</span>
      ${isWeighted ? html`<span>×${fixed(tap.weight, 2)}</span>` : nothing}
    </li>`;
  const restWeight = rest.reduce((sum, { weight }) => sum + weight, 0);
  const others = html`<li><span>${rest.length} more</span>
    ${isWeighted ? html`<span>×${fixed(restWeight, 2)}</span>` : nothing}</li>`;
  let how = `${count(all.length, 'texel')}, times their weights, give this colour.`;
  if (!isWeighted || all.length === 0)
    how = `The code reads ${count(all.length, 'texel')}, and gives this colour.`;
  else if (all.length === 1) how = 'One texel gives this colour.';
  return html`<div class="answer ${isWeighted ? 'weighted' : ''}">
    <ol aria-label="Texels and their weights">${shown.map(term)}${rest.length > 0 ? others : nothing}</ol>
    <p class="result">
      <span role="img" aria-label=${inWords(color)}>${colorSwatch(color, encoding)}</span>
      <span><b>${how}</b><br />
        <span class="note">The pixel shows ${shownColor(pixel)}.</span>
      </span>
    </p>
  </div>`;
}
