// The full page's title and navigation, and the buttons that take things in and out.
import { type TemplateResult, html, nothing } from 'lit';
import type { Figure } from '../figure';
import { LESSONS } from '../lessons/lesson';
import { copy } from '../share/download';
import { leftOut, link } from '../share/embed';
import { showsPanel } from '../state/parts';
import type { Part } from './field';
import { lessonSteps } from './lesson';

function actions(figure: Figure): TemplateResult {
  const { store, host } = figure;
  const pick = (event: Event): void => {
    const input = event.target as HTMLInputElement;
    if (input.files?.length) figure.loader.open([...input.files]);
    input.value = '';
  };
  const copyLink = async (): Promise<void> => {
    const address = link(figure);
    figure.notify(
      'info',
      (await copy(address)) ? 'The link is copied.' : `Copy this link: ${address}`,
      ...leftOut(figure, 'link'),
    );
  };
  const open = (dialog: Figure['dialog']) => (): void => {
    figure.dialog = dialog;
    host.requestUpdate();
  };
  const fullScreen = (event: Event): void => {
    const lab = (event.target as Element).closest('.lab') as Element;
    figure.attempt(lab.matches(':fullscreen') ? document.exitFullscreen() : lab.requestFullscreen());
  };
  return html`<div class="actions end">
    <label class="button">Open file<input class="unseen" type="file" multiple @change=${pick} /></label>
    <button @click=${copyLink}>Link</button>
    <button @click=${open('embed')}>Embed</button>
    ${showsPanel(store, 'screen') || showsPanel(store, 'texture') ? html`<button @click=${open('png')}>Save PNG</button>` : nothing}
    ${document.fullscreenEnabled ? html`<button @click=${fullScreen}>Full screen</button>` : nothing}
  </div>`;
}

export function header(figure: Figure): Part {
  const { store, host } = figure;
  const { lesson } = store;
  if (!showsPanel(store, 'actions', host.fullPage))
    return host.fullPage ? html`<h1 class="unseen">Texture Lab</h1>` : nothing;
  const navigation = html`<h1>Texture Lab</h1>
    <div class="modes" role="group" aria-label="Mode">
      <button aria-pressed=${!lesson} @click=${() => figure.goTo(undefined)}>Explore</button>
      <button aria-pressed=${Boolean(lesson)} @click=${() => figure.goTo((lesson ?? LESSONS[0])?.name)}>Lessons</button>
    </div>
    ${lesson ? lessonSteps(figure, lesson) : nothing}`;
  return html`<div class="header">${host.fullPage ? navigation : nothing} ${actions(figure)}</div>`;
}
