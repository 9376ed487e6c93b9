// Numbers and colours, as the panels write them.
import { type TemplateResult, html } from 'lit';
import { styleMap } from 'lit/directives/style-map.js';
import type { Color } from '../core/types';

/** With a true minus sign, and never "−0.00". */
export function fixed(number: number, digits = 3): string {
  if (!Number.isFinite(number)) return '∞';
  const text = Math.abs(number) >= 1e6 ? number.toExponential(2) : number.toFixed(digits);
  return Number(text) === 0 ? text.replace('-', '') : text.replace('-', '−');
}

export function tuple(numbers: readonly number[], digits = 3): string {
  return `(${numbers.map((number) => fixed(number, digits)).join(', ')})`;
}

export function count(number: number, noun: string): string {
  return `${number.toLocaleString('en')} ${noun}${number === 1 ? '' : 's'}`;
}

export function swatch(css: string): TemplateResult {
  return html`<i class="swatch" style=${styleMap({ background: css })}></i>`;
}

/** A linear, premultiplied colour. Alpha is written only where it matters. */
export function linearColor(color: Color): TemplateResult {
  const rgb = color.slice(0, 3);
  return html`${swatch(`color(srgb-linear ${rgb.join(' ')})`)}${tuple(Math.abs(color[3] - 1) < 5e-4 ? rgb : color)}`;
}
