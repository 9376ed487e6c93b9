// The current state as a link, a tag, a frame, or a whole page.
import type { Values } from 'texture-lab:core';
import type { Shelf } from '../core/shelf';
import type { Drawing } from '../state/drawing';
import type { Store } from '../state/store';
import { writeFragment } from '../state/link';
import { pack } from './saved';

const SCRIPT_NAME = 'texture-lab.js';

/** Where this script came from, noted while it first runs. */
const scriptAddress = document.currentScript instanceof HTMLScriptElement ? document.currentScript.src : '';

const escaped = (text: string): string =>
  text.replace(/[&"<>]/g, (character) => `&#${character.charCodeAt(0)};`);

export function scriptText(): string {
  return `(${wholeScript.toString()})();\n`;
}

function element(settings: Values, extra = '', inside = ''): string {
  const attributes = Object.entries(settings).map(([name, value]) => ` ${name}="${escaped(String(value))}"`);
  return `<texture-lab${extra}${attributes.join('')}>${inside}</texture-lab>`;
}

/** A figure in someone's notes is not at an address of its own, so its link is to the page beside the script. */
export function link(store: Store, fullPage: boolean): string {
  const page =
    fullPage || !/^(https?|file):/.test(scriptAddress)
      ? location.href
      : new URL('index.html', scriptAddress).href;
  return page.replace(/#.*/, '') + writeFragment(store.chosen);
}

export function tag(store: Store): string {
  return `<script src="${SCRIPT_NAME}"></script>\n${element(store.chosen)}`;
}

export function frame(store: Store, fullPage: boolean): string {
  const source = link(store, fullPage).replaceAll('&', '&amp;').replaceAll('"', '%22');
  return `<iframe src="${source}" title="Texture Lab" width="100%" height="800" allow="fullscreen"></iframe>`;
}

/** What a link or a tag cannot carry, in words. */
export function leftOut(store: Store, drawing: Drawing, carrier: string): string[] {
  const usesFile = Object.values(store.chosen).includes('custom');
  const things = [...(drawing.isEmpty ? [] : ['drawing']), ...(usesFile ? ['file'] : [])];
  if (things.length === 0) return [];
  return [
    `Your ${things.join(' and ')} ${things.length > 1 ? 'are' : 'is'} not in the ${carrier}. The self-contained page, under Embed, holds everything.`,
  ];
}

/** One HTML file that needs nothing else. */
export async function wholePage(store: Store, shelf: Shelf, drawing: Drawing): Promise<Blob> {
  const saved = { loads: shelf.loads.value, drawings: drawing.all.value };
  const [before = '', after = ''] = element(store.chosen, ' full-page', '\n').split('\n');
  const head =
    '<meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1"><title>Texture Lab</title>';
  return new Blob(
    [
      `<!doctype html>\n<html lang="en"><head>${head}</head><body style="margin: 0"><main>\n${before}`,
      `<script type="application/json">`,
      await pack(saved),
      `</script>${after}\n</main><script>${scriptText()}</script></body></html>\n`,
    ],
    { type: 'text/html' },
  );
}
