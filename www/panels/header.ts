// The full page's title and navigation, and the buttons that take things in and out.
import { type TemplateResult, html, nothing } from 'lit';
import { copy } from '../share/download';
import { reachWarning, leftOut, link } from '../share/embed';
import type { Notices } from '../state/notices';
import { showsPanel } from '../state/parts';
import type { Store } from '../state/store';
import type { Part } from '../widgets/field';
import { lessonSteps } from './lesson';
import type { Needs } from './parts';

type HeaderParts = Needs<'store' | 'navigation' | 'notices' | 'loader' | 'drawing' | 'dialog' | 'fullPage'>;

export function fullScreenButton({ isFullScreen }: Store, notices: Notices): Part {
  const toggle = (event: Event): void => {
    const lab = (event.target as Element).closest('.lab') as Element;
    notices.attempt(isFullScreen.value ? document.exitFullscreen() : lab.requestFullscreen());
  };
  if (isFullScreen.value) return html`<button aria-label="Leave full screen" @click=${toggle}>Leave</button>`;
  return document.fullscreenEnabled ? html`<button @click=${toggle}>Full screen</button>` : nothing;
}

function actions({ store, notices, loader, drawing, dialog, fullPage }: HeaderParts): TemplateResult {
  const pick = (event: Event): void => {
    const input = event.target as HTMLInputElement;
    if (input.files?.length) loader.open([...input.files]);
    input.value = '';
  };
  const copyLink = async (): Promise<void> => {
    const address = link(store.chosen, fullPage);
    notices.show('info', [
      (await copy(address)) ? 'The link is copied.' : `Copy this link: ${address}`,
      ...reachWarning(address),
      ...leftOut(store, drawing, 'link'),
    ]);
  };
  // Where the header is narrow, these fold away behind one button.
  const fold = ({ currentTarget, target }: Event): void => {
    const menu = (currentTarget as Element).querySelector('.menu') as Element;
    menu.setAttribute(
      'aria-expanded',
      String(target === menu && menu.getAttribute('aria-expanded') !== 'true'),
    );
  };
  return html`<div class="end" @click=${fold}>
    <button class="menu" aria-expanded="false">Menu</button>
    <div class="actions">
      <label class="button">Open file<input class="unseen" type="file" multiple @change=${pick} /></label>
      <button @click=${copyLink}>Link</button>
      <button @click=${() => (dialog.value = { kind: 'embed' })}>Embed</button>
      <button @click=${() => (dialog.value = { kind: 'png' })}>Save PNG</button>
      ${fullPage ? html`<button @click=${() => store.set({ layout: 'present' })}>Present</button>` : nothing}
      ${fullScreenButton(store, notices)}
    </div>
  </div>`;
}

export function header(parts: HeaderParts): Part {
  const { store, navigation, fullPage } = parts;
  const { lesson } = store;
  if (store.presenting || !showsPanel(store, 'actions', fullPage))
    return fullPage ? html`<h1 class="unseen">Texture Lab</h1>` : nothing;
  const places = html`<h1>Texture Lab</h1>
    <div class="modes" role="group" aria-label="Mode">
      <button aria-pressed=${!lesson} @click=${() => navigation.explore()}>Explore</button>
      <button aria-pressed=${Boolean(lesson)} @click=${() => navigation.resumeLessons()}>Lessons</button>
    </div>
    ${lesson ? lessonSteps(navigation, lesson) : nothing}`;
  return html`<div class="header">${fullPage ? places : nothing} ${actions(parts)}</div>`;
}
