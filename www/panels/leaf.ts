// What stands in place of the views: the contents, a question, or a worksheet.
import { type TemplateResult, html, nothing } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { showsPanel } from '../state/parts';
import { contentsPanel } from './contents';
import { nextButton, sceneButtons } from './lesson';
import type { Parts } from './parts';
import { questionPanel } from './practice/question';
import { worksheetPanel } from './practice/worksheet';
import { strip } from './strip';

const PANELS = { question: questionPanel, worksheet: worksheetPanel, contents: contentsPanel };

export function leaf(parts: Parts, kind: keyof typeof PANELS): TemplateResult {
  const { store, navigation } = parts;
  const lesson = showsPanel(store, 'lesson') && !store.presenting ? store.lesson : undefined;
  const content = html`<div class="leaf">
    ${lesson ? html`<div class="bar"><h2>${lesson.title}</h2>${sceneButtons(store, navigation)}</div>` : nothing}
    ${PANELS[kind](parts)} ${lesson ? nextButton(store, navigation) : nothing}
  </div>`;
  // Each is read from its top.
  return html`${keyed(store.visit.value, content)} ${store.presenting ? strip(parts) : nothing}`;
}
