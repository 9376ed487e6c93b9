// Which panels and controls a figure shows, and the checking of names that the core does not know.
import type { Description, Values } from '../core/types';
import { LESSONS, findLesson } from '../lessons/lesson';
import { VERSUS } from './compare';
import type { Store } from './store';

const PANELS = ['screen', 'texture', 'inspector', 'lesson', 'actions'];

export const SCREEN_BAR = ['tool', 'wireframe', 'spin', 'glide'];
export const TEXTURE_BAR = ['uv-layout', 'sample-dots', 'follow'];
/** Controls that have a place of their own beside what they change. */
export const ELSEWHERE = [...SCREEN_BAR, ...TEXTURE_BAR, 'map', 'tab', 'triangle-uv'];

export function showsPanel(store: Store, panel: string, fullPage = false): boolean {
  if (store.text('panels') !== 'auto') return store.text('panels').split(',').includes(panel);
  if (panel === 'actions' || panel === 'lesson') return panel === 'lesson' || fullPage;
  return (store.scene?.panels ?? store.lesson?.panels ?? PANELS).includes(panel);
}

/** Undefined stands for all of them. */
export function listedControls(store: Store): readonly string[] | undefined {
  const text = store.text('controls');
  if (text === 'auto') return store.scene?.controls ?? store.lesson?.controls;
  return text === 'all' ? undefined : text === 'none' ? [] : text.split(',');
}

export function showsControl(store: Store, name: string): boolean {
  return listedControls(store)?.includes(name) ?? true;
}

/** Takes out the settings that name something unknown, with a message for each. */
export function checkNames(
  given: Values,
  schema: readonly Description[],
): { accepted: Values; problems: string[] } {
  const settings = schema
    .map(({ name }) => name)
    .filter((name) => !['lesson', 'scene', 'panels', 'controls'].includes(name));
  const scenes = findLesson(given.lesson)?.scenes.map(({ name }) => name) ?? [];
  const rules: Record<string, { alone: string[]; listed?: string[] }> = {
    lesson: { alone: ['none', ...LESSONS.map(({ name }) => name)] },
    scene: { alone: ['first', ...scenes] },
    panels: { alone: ['auto'], listed: PANELS },
    controls: { alone: ['auto', 'all', 'none'], listed: [...settings, 'compare', 'listen'] },
  };
  const problems: string[] = [];
  const isAllowed = ([name, value]: [string, Values[string]]): boolean => {
    const { alone, listed } = rules[name] ?? {};
    const text = String(value);
    if (
      !alone ||
      alone.includes(text) ||
      text.split(',').every((part) => listed?.includes(part.replace(VERSUS, '')))
    )
      return true;
    problems.push(
      `The setting ${name} cannot be "${text}": it must be one of ${alone.join(', ')}${listed ? `, or a list of ${listed.join(', ')}` : ''}.`,
    );
    return false;
  };
  return { accepted: Object.fromEntries(Object.entries(given).filter(isAllowed)), problems };
}
