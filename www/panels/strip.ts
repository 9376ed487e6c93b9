// The one bar that is left while presenting: the filter, or a lesson's scenes and controls.
import { html, nothing } from 'lit';
import { listedControls, showsPanel } from '../state/parts';
import type { Part } from '../widgets/field';
import { type ControlParts, fewControls } from './controls';
import { fullScreenButton } from './header';
import { lessonSteps, sceneButtons } from './lesson';
import type { Needs } from './parts';

export function strip(parts: ControlParts & Needs<'fullPage'>): Part {
  const { store, navigation, notices, fullPage } = parts;
  const lesson = showsPanel(store, 'lesson') ? store.lesson : undefined;
  const fields = fewControls(parts, listedControls(store) ?? ['filter', 'anisotropy', 'compare']);
  const hasActions = fullPage || showsPanel(store, 'actions');
  if (!lesson && fields === nothing && !hasActions) return nothing;
  const stop = (): void => store.set({ layout: undefined });
  const leave = html`<button aria-label="Leave presenting" @click=${stop}>Leave</button>`;
  const actions = html`<div class="actions end">
    ${fullScreenButton(store, notices)} ${store.isFullScreen.value ? nothing : leave}
  </div>`;
  return html`<div class="strip">
    ${lesson ? [lessonSteps(navigation, lesson), sceneButtons(store, navigation)] : nothing} ${fields}
    ${hasActions ? actions : nothing}
  </div>`;
}
