// A lesson's text, its scenes, its formulas with their live numbers, and its challenge.
import { type TemplateResult, html, nothing } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { live } from 'lit/directives/live.js';
import { unsafeHTML } from 'lit/directives/unsafe-html.js';
import type { Navigation } from '../state/navigation';
import type { Needs } from './parts';
import { LESSONS, type Lesson } from '../lessons/lesson';
import { type Part, valueOf } from '../widgets/field';
import { fixed } from '../widgets/format';

const MISSING = '?';

/** Puts numbers in the places of ⟦path:digits⟧. Only numbers get in, so the markup stays the lesson's own. */
function filled(markup: string, numbers: object): string {
  return markup.replace(/⟦([^:⟧]+):?(\d?)⟧/g, (_, path: string, digits: string) => {
    const value = path
      .split('.')
      .reduce<unknown>((holder, key) => (holder as Record<string, unknown> | null)?.[key], numbers);
    return typeof value === 'number' ? fixed(value, Number(digits || 2)) : MISSING;
  });
}

export function lessonSteps(navigation: Navigation, lesson: Lesson): TemplateResult {
  const index = LESSONS.indexOf(lesson);
  const step = (label: string, to: Lesson | undefined): TemplateResult =>
    html`<button ?disabled=${!to} @click=${() => navigation.goTo(to?.name)}>${label}</button>`;
  return html`<div class="lesson-steps">
    ${step('Previous', LESSONS[index - 1])}
    <select aria-label="Lesson" @change=${(event: Event) => navigation.goTo(valueOf(event))}>
      ${LESSONS.map(({ name, title }, i) => html`<option value=${name} .selected=${live(i === index)}>${i + 1}. ${title}</option>`)}
    </select>
    ${step('Next', LESSONS[index + 1])}
  </div>`;
}

/** `numbers` are what the diagram offers to the formulas, beside the inspected pixel's story. */
export function lessonPanel(
  { store, inspector, navigation, fullPage }: Needs<'store' | 'inspector' | 'navigation' | 'fullPage'>,
  numbers: object,
): Part {
  const { lesson, scene } = store;
  if (!lesson || !scene) return nothing;
  const all = { ...numbers, pixel: inspector.story, settings: store.values };
  const rich = (markup: string): unknown => unsafeHTML(filled(markup, all));
  // A line whose numbers this pixel's filter does not have is left out, since it does not apply.
  const formulas = (scene.formulas ?? lesson.formulas ?? []).map((line) => filled(line, all));
  const isPointing = inspector.story !== null;
  return html`<section class="lesson">
    ${fullPage ? nothing : lessonSteps(navigation, lesson)}
    <h2>${lesson.title}</h2>
    ${rich(lesson.text)}
    <div class="scenes" role="group" aria-label="Scenes">
      ${lesson.scenes.map(({ name, label }) => html`<button aria-pressed=${name === scene.name} @click=${() => navigation.goTo(lesson.name, name)}>${label}</button>`)}
    </div>
    <div class="scene" aria-live="polite">${unsafeHTML(scene.text)}</div>
    <div class="formulas">
      ${formulas.filter((line) => !isPointing || !line.includes(MISSING)).map((line) => unsafeHTML(line))}
      ${!isPointing && formulas.some((line) => line.includes(MISSING)) ? html`<p class="note">Point at the model for the numbers.</p>` : nothing}
    </div>
    <div class="challenge">
      <h3>Challenge</h3>
      ${rich(lesson.challenge)}
      ${keyed(lesson.name, html`<details><summary>Show the answer</summary>${rich(lesson.answer)}</details>`)}
    </div>
  </section>`;
}
