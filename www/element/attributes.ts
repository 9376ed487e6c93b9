// Settings as attributes of <texture-lab>.
import type { Values } from 'texture-lab:core';

/** Attributes of ours that are not settings, so that no link can set them. */
const OWN = ['full-page', 'opening', 'model-src', 'texture-src'];

let standard: Set<string> | undefined;

/** Whether the attribute is HTML's own or a framework's, and so not a misspelt setting. */
function belongsToHost(name: string): boolean {
  if (!standard) {
    standard = new Set(['class', 'is', 'exportparts', 'markdown', 'xmlns']);
    for (const property in HTMLElement.prototype) standard.add(property.toLowerCase());
  }
  return standard.has(name) || /^(data-|aria-|item|on|x-|v-|ng-|hx-)|[^a-z0-9-]/.test(name);
}

export function isSetting(name: string): boolean {
  return !OWN.includes(name) && !belongsToHost(name);
}

export function readAttributes(element: Element): Values {
  const attributes = Array.from(element.attributes).filter(({ name }) => isSetting(name));
  return Object.fromEntries(attributes.map(({ name, value }) => [name, value]));
}

/** The code in a `<script type="x-shader/x-fragment">` child, without the indentation of the page around it. */
export function readShader(element: Element): string | undefined {
  const text = element.querySelector(':scope > script[type="x-shader/x-fragment"]')?.textContent;
  if (text == null) return undefined;
  const indents = (text.match(/^[ \t]*(?=\S)/gm) ?? ['']).map(({ length }) => length);
  const indent = new RegExp(`^[ \\t]{0,${Math.min(...indents)}}`, 'gm');
  return text.replace(/^[ \t]*\n/, '').replace(indent, '');
}
