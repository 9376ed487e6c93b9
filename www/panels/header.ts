// The full page's title and navigation, and the buttons that take things in and out.
import { type TemplateResult, html, nothing } from 'lit';
import type { Needs, Parts } from './parts';
import { LESSONS } from '../lessons/lesson';
import { copy } from '../share/download';
import { leftOut, link } from '../share/embed';
import { showsPanel } from '../state/parts';
import type { Part } from '../widgets/field';
import { lessonSteps } from './lesson';

type Given = Needs<'store' | 'navigation' | 'notices' | 'loader' | 'drawing' | 'dialog' | 'fullPage'>;

function actions({ store, notices, loader, drawing, dialog, fullPage }: Given): TemplateResult {
  const pick = (event: Event): void => {
    const input = event.target as HTMLInputElement;
    if (input.files?.length) loader.open([...input.files]);
    input.value = '';
  };
  const copyLink = async (): Promise<void> => {
    const address = link(store, fullPage);
    notices.show('info', [
      (await copy(address)) ? 'The link is copied.' : `Copy this link: ${address}`,
      ...leftOut(store, drawing, 'link'),
    ]);
  };
  const open = (which: Parts['dialog']['value']) => () => (dialog.value = which);
  const fullScreen = (event: Event): void => {
    const lab = (event.target as Element).closest('.lab') as Element;
    notices.attempt(lab.matches(':fullscreen') ? document.exitFullscreen() : lab.requestFullscreen());
  };
  return html`<div class="actions end">
    <label class="button">Open file<input class="unseen" type="file" multiple @change=${pick} /></label>
    <button @click=${copyLink}>Link</button>
    <button @click=${open('embed')}>Embed</button>
    ${showsPanel(store, 'screen') || showsPanel(store, 'texture') ? html`<button @click=${open('png')}>Save PNG</button>` : nothing}
    ${document.fullscreenEnabled ? html`<button @click=${fullScreen}>Full screen</button>` : nothing}
  </div>`;
}

export function header(parts: Given): Part {
  const { store, navigation, fullPage } = parts;
  const { lesson } = store;
  if (!showsPanel(store, 'actions', fullPage))
    return fullPage ? html`<h1 class="unseen">Texture Lab</h1>` : nothing;
  const places = html`<h1>Texture Lab</h1>
    <div class="modes" role="group" aria-label="Mode">
      <button aria-pressed=${!lesson} @click=${() => navigation.goTo(undefined)}>Explore</button>
      <button aria-pressed=${Boolean(lesson)} @click=${() => navigation.goTo((lesson ?? LESSONS[0])?.name)}>Lessons</button>
    </div>
    ${lesson ? lessonSteps(navigation, lesson) : nothing}`;
  return html`<div class="header">${fullPage ? places : nothing} ${actions(parts)}</div>`;
}
