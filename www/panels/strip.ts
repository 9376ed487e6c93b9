// The one bar that is left while presenting: the filter, or a lesson's scenes and controls.
import { html, nothing } from 'lit';
import { listedControls, showsPanel } from '../state/parts';
import type { Part } from '../widgets/field';
import { type ControlParts, fewControls } from './controls';
import { lessonSteps, sceneButtons } from './lesson';
import type { Needs } from './parts';
import { presentingButtons } from './presenting';

export function strip(parts: ControlParts & Needs<'fullPage'>): Part {
  const { store, navigation, fullPage } = parts;
  const lesson = showsPanel(store, 'lesson') ? store.lesson : undefined;
  const fields = store.leaf
    ? nothing
    : fewControls(parts, listedControls(store) ?? ['filter', 'anisotropy', 'compare']);
  const hasActions = fullPage || showsPanel(store, 'actions');
  if (!lesson && fields === nothing && !hasActions) return nothing;
  return html`<div class="strip">
    ${lesson ? [lessonSteps(navigation, lesson), sceneButtons(store, navigation)] : nothing} ${fields}
    ${hasActions ? html`<div class="actions end">${presentingButtons(parts)}</div>` : nothing}
  </div>`;
}
