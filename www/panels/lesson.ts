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
import { type Stop, stopsOf } from '../lessons/path';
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

/** A new scene is read from its beginning, in whichever panel scrolls. */
function scrollToTop(heading: Element | undefined): void {
  queueMicrotask(() => ['.lesson', '.rest'].forEach((panel) => heading?.closest(panel)?.scrollTo(0, 0)));
}

export function lessonChoice(navigation: Navigation, lesson: Lesson): TemplateResult {
  return html`<select aria-label="Lesson" @change=${(event: Event) => navigation.goTo({ lesson: valueOf(event) })}>
    ${LESSONS.map(({ name, title }, i) => option(name, `${i + 1}. ${title}`, lesson.name))}
  </select>`;
}

/** For a lecturer: the scenes before and after, as a clicker turns them. */
export function lessonSteps(navigation: Navigation, lesson: Lesson): TemplateResult {
  const step = (label: string, sign: string, by: 1 | -1): TemplateResult =>
    html`<button aria-label="${label} scene" title="${label} scene" ?disabled=${!navigation.stopBeside(by)}
      @click=${() => navigation.step(by)}>${sign}</button>`;
  return html`<div class="lesson-steps">
    ${step('Previous', '←', -1)} ${lessonChoice(navigation, lesson)} ${step('Next', '→', 1)}
  </div>`;
}

export const labelOf = (store: Store, { scene, question }: Stop): string =>
  scene?.label ?? store.label('question', question);

export function sceneButtons(store: Store, navigation: Navigation): TemplateResult {
  const { lesson } = store;
  const stops = lesson ? stopsOf(lesson) : [];
  // A lecturer finds a scene as they left it, and a second press sets it up afresh.
  const open = (stop: Stop, isHere: boolean): void =>
    store.presenting && !isHere ? navigation.resume(stop) : navigation.goTo(stop.settings);
  const button = (stop: Stop, label: string, isHere: boolean): TemplateResult =>
    html`<button aria-pressed=${isHere} @click=${() => open(stop, isHere)}>${label}</button>`;
  const scenes = stops.flatMap((stop) =>
    stop.scene ? button(stop, stop.scene.label, stop.scene === store.scene) : [],
  );
  const practice = stops.find(({ question }) => question);
  return html`<div class="scenes" role="group" aria-label="Scenes">
    ${scenes} ${practice ? button(practice, 'Practice', store.leaf === 'question') : nothing}
  </div>`;
}

/** The one button that walks the whole course. */
export function nextButton(store: Store, navigation: Navigation): TemplateResult {
  const next = navigation.stopBeside(1);
  let label = 'the contents';
  if (next && next.lesson !== store.lesson) label = next.lesson.title;
  else if (next)
    label = next.question ? `practice, ${labelOf(store, next).toLowerCase()}` : labelOf(store, next);
  const goOn = ({ target }: Event): void => {
    const root = (target as Element).getRootNode() as ShadowRoot;
    navigation.goOn();
    // A question has another button than a scene, and the keyboard must not lose its place.
    requestAnimationFrame(() =>
      root.querySelector<HTMLElement>('.onward button')?.focus({ preventScroll: true }),
    );
  };
  return html`<div class="onward"><button class="primary" @click=${goOn}>Next: ${label}</button></div>`;
}

/** In a contest, how the user's own filter stands against its rival. */
function standing({ store, measurements }: Needs<'store' | 'measurements'>): Part {
  const rival = store.scene?.rival;
  const resultOf = (filter: string) =>
    measurements.value?.rows.find(({ settings }) => settings.filter === filter && settings.samples === 1)
      ?.result;
  const own = resultOf('custom');
  const other = rival ? resultOf(rival) : undefined;
  if (!own || !other || measurements.busy) return nothing;
  // As the table shows them.
  const isCheap = Number(own.reads.toFixed(1)) <= Number(other.reads.toFixed(1));
  const isCloser = Number(own.error.toFixed(2)) < Number(other.error.toFixed(2));
  const errors = `${own.error.toFixed(2)} against ${other.error.toFixed(2)}`;
  const reads = `${own.reads.toFixed(1)} against ${other.reads.toFixed(1)}`;
  if (isCheap && isCloser)
    return html`<p class="passed"><b>You have won.</b> The error is ${errors}, and the reads are ${reads}.</p>`;
  return html`<p class="note">Not yet: ${isCloser ? `the reads are ${reads}` : `the error is ${errors}`}.</p>`;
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
  return html`<div class="formulas" translate="no">
    ${lines.map((line) => unsafeHTML(line))}
    ${lacksNumbers ? html`<p class="note hint" translate="yes">Pick a pixel for the numbers.</p>` : nothing}
  </div>`;
}

export function challenge({
  store: { scene },
  navigation: { showsAnswer },
}: Needs<'store' | 'navigation'>): Part {
  if (!scene?.challenge) return nothing;
  // The state changes at once, and the element follows it: a toggle event would come only later.
  const toggle = (event: Event): void => {
    event.preventDefault();
    showsAnswer.value = !showsAnswer.value;
  };
  const action = showsAnswer.value ? 'Hide the answer' : 'Show the answer';
  return html`<div class="challenge">
    <h3>Challenge</h3>
    ${unsafeHTML(scene.challenge)}
    <details .open=${showsAnswer.value}>
      <summary @click=${toggle}>${action}</summary>${unsafeHTML(scene.answer)}
    </details>
  </div>`;
}

export function lessonPanel(
  parts: Needs<'store' | 'inspector' | 'navigation' | 'measurements' | 'fullPage'>,
  numbers: object,
): Part {
  const { store, navigation, fullPage } = parts;
  const { lesson, scene } = store;
  if (!lesson || !scene) return nothing;
  const hasHeader = fullPage && showsPanel(store, 'actions', fullPage);
  return html`<section class="lesson">
      ${hasHeader ? nothing : html`<div class="lesson-steps">${lessonChoice(navigation, lesson)}</div>`}
      ${keyed(store.place, html`<h2 ${ref(scrollToTop)}>${lesson.title}</h2>`)}
      ${unsafeHTML(lesson.text)} ${sceneButtons(store, navigation)}
      <div class="scene" aria-live="polite">${unsafeHTML(scene.text)} ${standing(parts)}</div>
      ${formulas(parts, numbers)}
      ${challenge(parts)} ${nextButton(store, navigation)}
    </section>`;
}
