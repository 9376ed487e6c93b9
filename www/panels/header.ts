// The full page's title and navigation, and the buttons that take things in and out.
import { type TemplateResult, html, nothing } from 'lit';
import { FIRST_STOP } from '../lessons/path';
import { copy } from '../share/download';
import { handedOut, leftOut, link, reachWarning } from '../share/embed';
import { showsPanel } from '../state/parts';
import { progress } from '../state/progress';
import type { Part } from '../widgets/field';
import { lessonChoice } from './lesson';
import type { Needs } from './parts';
import { presentButton } from './presenting';

type HeaderParts = Needs<
  'store' | 'screen' | 'navigation' | 'notices' | 'loader' | 'drawing' | 'dialog' | 'fullPage'
>;

function actions(parts: HeaderParts): TemplateResult {
  const { store, notices, loader, drawing, dialog, fullPage } = parts;
  const pick = (event: Event): void => {
    const input = event.target as HTMLInputElement;
    if (input.files?.length) loader.open([...input.files]);
    input.value = '';
  };
  const copyLink = async (): Promise<void> => {
    const address = link(handedOut(store, parts.screen.size), fullPage);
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
  const escape = ({ key, currentTarget }: KeyboardEvent): void => {
    const menu = (currentTarget as Element).querySelector<HTMLElement>('.menu[aria-expanded=true]');
    if (key !== 'Escape') return;
    menu?.setAttribute('aria-expanded', 'false');
    menu?.focus();
  };
  return html`<div class="end" @click=${fold} @keydown=${escape}>
    <button class="menu" aria-expanded="false">Menu</button>
    <div class="actions">
      <label class="button">Open file<input class="unseen" type="file" multiple @change=${pick} /></label>
      <button @click=${copyLink}>Link</button>
      <button @click=${() => (dialog.value = { kind: 'embed' })}>Embed</button>
      ${store.leaf ? nothing : html`<button @click=${() => (dialog.value = { kind: 'png' })}>Save PNG</button>`}
      ${presentButton(parts)}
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
      <button aria-pressed=${!store.isStudying} @click=${() => navigation.explore()}>Explore</button>
      <button aria-pressed=${store.isStudying} @click=${() => navigation.showContents()}>Lessons</button>
    </div>
    ${lesson ? html`<div class="lesson-steps">${lessonChoice(navigation, lesson)}</div>` : nothing}`;
  return html`<div class="header">${fullPage ? places : nothing} ${actions(parts)}</div>`;
}

/** Says what this is, to someone who has been sent only the address. */
export function welcome({ store, navigation }: HeaderParts): Part {
  if (!navigation.isAtOpening || store.presenting) return nothing;
  const { place } = progress;
  return html`<div class="welcome">
    <p>A texture filter decides each pixel’s colour: try them below, and pick any pixel to see how.</p>
    <button class="primary" @click=${() => navigation.resume(place ?? FIRST_STOP)}>
      ${place ? 'Continue' : 'Start'} the lessons
    </button>
  </div>`;
}
