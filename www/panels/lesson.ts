// A lesson's text, its scenes, its formulas with their live numbers, and its challenge.
import { type TemplateResult, html, nothing } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { ref } from 'lit/directives/ref.js';
import { unsafeHTML } from 'lit/directives/unsafe-html.js';
import { fractionsOf } from '../inspect/story';
import type { Navigation } from '../state/navigation';
import { showsPanel } from '../state/parts';
import type { Store } from '../state/store';
import type { Needs } from './parts';
import { LESSONS, type Lesson } from '../lessons/lesson';
import { type Part, option, valueOf } from '../widgets/field';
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

/** A new lesson is read from its beginning, in whichever panel scrolls. */
function scrollToTop(heading: Element | undefined): void {
  queueMicrotask(() => ['.lesson', '.rest'].forEach((panel) => heading?.closest(panel)?.scrollTo(0, 0)));
}

export function lessonSteps(navigation: Navigation, lesson: Lesson): TemplateResult {
  const index = LESSONS.indexOf(lesson);
  const step = (label: string, sign: string, to: Lesson | undefined): TemplateResult =>
    html`<button aria-label="${label} lesson" title="${label} lesson" ?disabled=${!to}
      @click=${() => to && navigation.goTo(to.name)}>${sign}</button>`;
  return html`<div class="lesson-steps">
    ${step('Previous', '←', LESSONS[index - 1])}
    <select aria-label="Lesson" @change=${(event: Event) => navigation.goTo(valueOf(event))}>
      ${LESSONS.map(({ name, title }, i) => option(name, `${i + 1}. ${title}`, lesson.name))}
    </select>
    ${step('Next', '→', LESSONS[index + 1])}
  </div>`;
}

export function sceneButtons({ lesson, scene }: Store, navigation: Navigation): TemplateResult {
  const buttons = lesson?.scenes.map(({ name, label }) => {
    const open = (): void => navigation.goTo(lesson.name, name);
    return html`<button aria-pressed=${name === scene?.name} @click=${open}>${label}</button>`;
  });
  return html`<div class="scenes" role="group" aria-label="Scenes">${buttons}</div>`;
}

/** `numbers` are what the diagram offers, beside the inspected pixel's story. */
export function formulas(
  { store, inspector: { story } }: Needs<'store' | 'inspector'>,
  numbers: object,
): Part {
  const all = { ...numbers, pixel: story, fraction: story && fractionsOf(story), settings: store.values };
  const lines = (store.scene?.formulas ?? store.lesson?.formulas ?? []).map((line) => filled(line, all));
  if (lines.length === 0) return nothing;
  const lacksNumbers = lines.some((line) => line.includes(MISSING)) && !store.presenting;
  return html`<div class="formulas">
    ${lines.map((line) => unsafeHTML(line))}
    ${lacksNumbers ? html`<p class="note">Point at the model for the numbers.</p>` : nothing}
  </div>`;
}

export function lessonPanel(
  parts: Needs<'store' | 'inspector' | 'navigation' | 'fullPage'>,
  numbers: object,
): Part {
  const { store, navigation, fullPage } = parts;
  const { lesson, scene } = store;
  if (!lesson || !scene) return nothing;
  return html`<section class="lesson">
      ${fullPage && showsPanel(store, 'actions', fullPage) ? nothing : lessonSteps(navigation, lesson)}
      ${keyed(lesson.name, html`<h2 ${ref(scrollToTop)}>${lesson.title}</h2>`)}
      ${unsafeHTML(lesson.text)} ${sceneButtons(store, navigation)}
      <div class="scene" aria-live="polite">${unsafeHTML(scene.text)}</div>
      ${formulas(parts, numbers)}
      <div class="challenge">
        <h3>Challenge</h3>
        ${unsafeHTML(lesson.challenge)}
        ${keyed(lesson.name, html`<details><summary>Show the answer</summary>${unsafeHTML(lesson.answer)}</details>`)}
      </div>
    </section>`;
}
