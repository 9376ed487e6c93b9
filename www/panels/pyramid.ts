// The mip pyramid's panel: its levels, what they cost to store, and which of them a pixel reads.
import { type TemplateResult, html, nothing } from 'lit';
import { ref } from 'lit/directives/ref.js';
import type { Needs } from './parts';
import { count, css, grouped } from '../widgets/format';

export function pyramidPanel({
  pyramid,
  texture,
  inspector,
}: Needs<'pyramid' | 'texture' | 'inspector'>): TemplateResult {
  const solid = texture.facts?.role === 'solid';
  const levels = (texture.facts?.levels ?? []).map((size) => (solid ? [...size, size[0]] : size));
  const areas = levels.map((size) => size.reduce((product, side) => product * side));
  const [base = 1] = areas;
  const total = areas.reduce((sum, area) => sum + area, 0);
  const taps = inspector.story?.taps ?? [];
  const shares = levels.map((_, d) =>
    taps.reduce((sum, { level, weight }) => sum + (level === d ? weight : 0), 0),
  );
  const isRead = (d: number): boolean => taps.some(({ level }) => level === d);
  const side = (d: number): string => `${100 / 2 ** d}%`;
  const outline = (d: number) => html`<i .style=${css({ width: side(d), height: side(d) })}></i>`;

  const { layout, thumbnails = [], sides } = pyramid.shown ?? {};
  const button = (size: number[], d: number): TemplateResult => html`<button
    class=${isRead(d) ? 'read' : ''}
    aria-pressed=${texture.level === d}
    @click=${() => (texture.pickedLevel.value = texture.pickedLevel.value === d ? undefined : d)}
  >
    ${thumbnails[d]}
    <b>Level ${d}</b>
    <span>${size.join('×')}</span>
    <span class="share">${isRead(d) ? `${Math.round((shares[d] ?? 0) * 100)}% read` : ''}</span>
  </button>`;

  return html`<div class="pyramid">
    <div class="pictures" ${ref(pyramid.fill)} .style=${css({ '--side': `${sides?.thumbnail ?? 0}px` })}>
      <figure>
        <div class="williams" role="img"
          aria-label="Each level as its red, green and blue parts, with the next level in the fourth quarter">
          ${layout} ${levels.map((_, d) => (isRead(d) ? outline(d) : nothing))}
        </div>
        <figcaption>Williams’ layout</figcaption>
      </figure>
      <div class="levels">${levels.map(button)}</div>
    </div>
    <p>
      ${count(levels.length, 'level')} hold ${count(total, 'texel')}: <b>${(total / base).toFixed(3)} times</b> the
      ${grouped(base)} of level 0, or ${grouped(Math.ceil((total * 4) / 1000))} kB at four bytes a texel.
    </p>
    <p class="note hint">Choose a level to see it in texture space, or a pixel to see which levels it reads.</p>
  </div>`;
}
