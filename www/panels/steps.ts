// The lecture's seven steps for the inspected pixel. Every number here comes from the core's story.
import { type TemplateResult, html, nothing } from 'lit';
import type { BilinearStep, Point, Story, Tap, Values } from 'texture-lab:core';
import type { Inspector } from '../inspect/inspector';
import { tapsByTexel } from '../inspect/story';
import type { Part } from '../widgets/field';
import { count, fixed, linearColor, swatch, tuple } from '../widgets/format';

const TITLES = ['Find uv', 'Differentials', 'Level', 'Texel coordinates', 'Taps', 'Texels', 'Blend'];
const LISTED_TAPS = 8;
const CORNERS = ['00', '10', '01', '11'];

const ORIGINS: Record<string, string> = {
  environment: 'Longitude and latitude of the reflected direction.',
  solid: 'The point’s position in the model.',
};

interface Context {
  story: Story;
  settings: Values;
}

type Line = [name: TemplateResult | string, value: TemplateResult | string];

function lines(...all: (Line | false)[]): TemplateResult {
  return html`<dl>${all.map((line) => (line ? html`<dt>${line[0]}</dt><dd>${line[1]}</dd>` : nothing))}</dl>`;
}

const note = (text: string | false): Part => (text ? html`<p class="note">${text}</p>` : nothing);
const u = (index: string): TemplateResult => html`u<sub>${index}</sub>`;
const isAnisotropic = ({ filter }: Values): boolean => filter === 'anisotropic' || filter === 'ewa';

function findUv({ story, settings }: Context): TemplateResult {
  const ray = settings.renderer === 'raycast';
  const affine = settings.interpolation === 'affine' && !ray;
  return html`${lines(
    ['triangle', String(story.outline.triangle)],
    !affine && !ray && ['on screen', tuple(story.screenBarycentric)],
    !ray && ['corners’ w', tuple(story.cornerW)],
    ray ? ['depth w', fixed(story.w)] : ['1/w', `${fixed(1 / story.w, 4)}, w = ${fixed(story.w)}`],
    ['α, β, γ', tuple(story.barycentric)],
    story.depth
      ? ['u, v, depth', html`<b>${tuple([...story.uv, story.depth[0]])}</b>`]
      : ['u, v', html`<b>${tuple(story.uv, 4)}</b>`],
  )}${note(affine ? 'Affine: the weights on screen, with w left out.' : (ORIGINS[story.role] ?? (ray && 'From the ray’s meeting with the triangle.')))}`;
}

function differentials({ story: { duvdx, duvdy, depth, samples }, settings }: Context): TemplateResult {
  return html`${lines(
    ['du/dx', fixed(duvdx[0], 5)],
    ['dv/dx', fixed(duvdx[1], 5)],
    ['du/dy', fixed(duvdy[0], 5)],
    ['dv/dy', fixed(duvdy[1], 5)],
    depth !== null && ['depth', tuple(depth.slice(1), 4)],
  )}${note(samples > 1 ? `Samples are 1/√${samples} of a pixel apart.` : settings.renderer === 'raycast' ? 'From two neighbouring rays.' : 'One pixel right, one down.')}`;
}

function level({ story, settings }: Context): TemplateResult {
  const bias = Number(settings['level-bias']);
  const picks = !['nearest', 'bilinear', 'bicubic'].includes(String(settings.filter));
  const changed = Math.abs(story.level - story.log2L) > 0.005;
  const cause =
    settings.level !== 'auto' ? 'fixed' : bias !== 0 && picks ? `bias ${fixed(bias, 1)}` : 'clamped';
  return html`${lines(
    ['L', `max${tuple(story.stepLengths, 2)}`],
    ['d = log₂ L', changed ? fixed(story.log2L, 2) : html`<b>${fixed(story.level, 2)}</b>`],
    changed && [cause, html`<b>${fixed(story.level, 2)}</b>`],
    isAnisotropic(settings) && ['axes', `${fixed(story.axes[0], 2)} × ${fixed(story.axes[1], 2)}`],
    settings.filter !== 'trilinear' && [
      'level read',
      html`<b>${fixed(story.levelRead, isAnisotropic(settings) ? 2 : 0)}</b>`,
    ],
  )}${note(isAnisotropic(settings) ? 'The minor axis picks the level.' : picks ? 'L is in texels of level 0.' : 'This filter ignores d.')}`;
}

/** The lookups of the first probe: one for each level read. */
function firstLookups<T>(all: readonly T[], { trace }: Story): T[] {
  return all.slice(0, all.length / Math.max(trace.probes.length, 1));
}

function texelCoordinates({ story }: Context): TemplateResult {
  const { positions, bilinears, probes } = story.trace;
  const ofLevel = ([level, position]: [number, Point], i: number): (Line | false)[] => {
    const step = bilinears[i];
    return [
      [html`<b>level ${level}</b>`, story.levels[level]?.join(' × ') ?? ''],
      ['U, V', tuple(position, 3)],
      step !== undefined && ['s, t', tuple([step.s, step.t])],
    ];
  };
  return html`${lines(...firstLookups(positions, story).flatMap(ofLevel))}
  ${note(probes.length > 1 && `For the first of ${probes.length} probes.`)}`;
}

/** Whether the filter is one or two bilinear lookups, whose texels have the lecture's names. */
const isLerps = ({ trace, samples }: Story): boolean =>
  trace.bilinears.length > 0 && trace.probes.length <= 1 && samples === 1;

function listedTaps(story: Story): Tap[] {
  if (isLerps(story)) return story.taps;
  return tapsByTexel(story.taps, true)
    .sort((a, b) => Math.abs(b.weight) - Math.abs(a.weight))
    .slice(0, LISTED_TAPS);
}

const tapName = (story: Story, i: number): TemplateResult | string =>
  isLerps(story) ? u(CORNERS[i % 4] ?? '') : `#${i + 1}`;

function taps({ story }: Context): TemplateResult {
  const texels = tapsByTexel(story.taps, true).length;
  const place = ({ x, y, z }: Tap): string =>
    Math.min(x, y, z ?? 0) < 0 ? 'border' : tuple(z === undefined ? [x, y] : [x, y, z], 0);
  return html`<table>
      <tr><td></td><th>level</th><th>texel</th><th>weight</th></tr>
      ${listedTaps(story).map(
        (tap, i) =>
          html`<tr><th>${tapName(story, i)}</th><td>${tap.level}</td><td>${place(tap)}</td><td>${fixed(tap.weight)}</td></tr>`,
      )}
    </table>
    ${note(!isLerps(story) && texels > LISTED_TAPS && `The heaviest ${LISTED_TAPS} of ${texels} texels.`)}`;
}

function texels({ story }: Context): TemplateResult {
  return html`${note(story.role === 'normal' ? 'Normals, stored as (n + 1) / 2' : 'Linear red, green and blue')}
  ${lines(...listedTaps(story).map((tap, i): Line => [tapName(story, i), linearColor(tap.color)]))}`;
}

function lerps({ level, u0, u1, result }: BilinearStep, named: boolean): Line[] {
  return [
    [html`${u('0')} = lerp(s, ${u('00')}, ${u('10')})`, linearColor(u0)],
    [html`${u('1')} = lerp(s, ${u('01')}, ${u('11')})`, linearColor(u1)],
    [
      html`f${named ? html`<sub>${level}</sub>` : nothing} = lerp(t, ${u('0')}, ${u('1')})`,
      linearColor(result),
    ],
  ];
}

function blend({ story, settings }: Context): TemplateResult {
  const { bilinears, blends, probes } = story.trace;
  const [between] = blends;
  const fine = Math.floor(story.levelRead);
  const steps: (Line | false)[] = isLerps(story)
    ? [
        ...bilinears.flatMap((step) => lerps(step, between !== undefined)),
        between !== undefined && [
          html`lerp(${fixed(between.t)}, f<sub>${fine}</sub>, f<sub>${fine + 1}</sub>)`,
          linearColor(between.result),
        ],
      ]
    : [[story.taps.length > 1 ? 'Σ weight × texel' : 'the texel itself', linearColor(story.color)]];
  const rgb = story.pixel.slice(0, 3);
  const textured = settings.view === 'shaded' || settings.view === 'error';
  const last = !textured
    ? 'shown in this view'
    : settings.material !== 'color'
      ? 'after the material'
      : settings.light === 'on'
        ? 'lit, then in sRGB'
        : 'in sRGB';
  return html`${lines(...steps, [html`<b>${last}</b>`, html`${swatch(`rgb(${rgb.join(' ')})`)}<b>${tuple(rgb, 0)}</b>`])}
  ${note(probes.length > 1 && `The mean of ${probes.length} trilinear probes along the major axis.`)}
  ${note(story.samples > 1 && `Steps 5 to 7 cover all ${story.samples} samples; 1 to 4 are for the pixel’s centre.`)}`;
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
  // Only a pinned pixel is announced: one under a moving pointer would never stop talking.
  return html`<p class="summary" aria-live=${pinned ? 'polite' : 'off'} aria-atomic="true">
      ${story ? swatch(`rgb(${story.pixel.slice(0, 3).join(' ')})`) : nothing}<b>Pixel (${pixel.join(', ')})</b>${side ? `, ${side}` : ''}: ${cost ?? 'background'}
    </p>
    ${pinned ? html`<button @click=${() => inspector.pin(null)}>Unpin</button>` : nothing}`;
}

export function steps(inspector: Inspector): TemplateResult {
  const { story, settings } = inspector;
  if (!story) {
    return html`<div class="waiting">
      <p>Point at the model to see why a pixel has its colour. Click to pin it, then step with the arrow keys.</p>
      <ol class="trail">${TITLES.map((title) => html`<li>${title}</li>`)}</ol>
    </div>`;
  }
  const context = { story, settings };
  return html`<ol class="steps">
    ${[findUv, differentials, level, texelCoordinates, taps, texels, blend].map(
      (step, i) => html`<li><h3>${TITLES[i]}</h3>${step(context)}</li>`,
    )}
  </ol>`;
}
