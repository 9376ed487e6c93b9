// Checking the names that the core does not know: those of lessons, scenes, panels and controls.
import type { Description, Values } from 'texture-lab:core';
import { LESSONS, findLesson } from '../lessons/lesson';
import { CONTENTS } from '../lessons/path';
import { VERSUS } from './compare';

export const PANELS = ['screen', 'texture', 'inspector', 'lesson', 'actions'];
export const MOST_QUESTIONS = 40;
/** A message lists up to so many names. */
const FEW = 12;

/** Takes out the settings that name something unknown, with a message for each. */
export function checkNames(
  given: Values,
  schema: readonly Description[],
  nearest: (given: string, known: readonly string[]) => string,
): { accepted: Values; problems: string[] } {
  const settings = schema
    .map(({ name }) => name)
    .filter((name) => !['lesson', 'scene', 'panels', 'controls'].includes(name));
  const scenes = findLesson(given.lesson)?.scenes.map(({ name }) => name) ?? [];
  const kinds = schema.find(({ name }) => name === 'question')?.control;
  const rules: Record<string, { alone: string[]; listed?: string[] }> = {
    lesson: { alone: ['none', CONTENTS, ...LESSONS.map(({ name }) => name)] },
    scene: { alone: ['first', ...scenes] },
    worksheet: {
      alone: ['none'],
      listed: kinds?.type === 'choice' ? kinds.options.map(([kind]) => kind) : [],
    },
    panels: { alone: ['auto'], listed: PANELS },
    controls: { alone: ['auto', 'all', 'none'], listed: [...settings, 'compare', 'listen'] },
  };
  const problems: string[] = [];
  const isAllowed = ([name, value]: [string, Values[string]]): boolean => {
    const { alone, listed } = rules[name] ?? {};
    const text = String(value);
    if (name === 'worksheet' && text.split(',').length > MOST_QUESTIONS) {
      problems.push(`A worksheet can have at most ${MOST_QUESTIONS} questions.`);
      return false;
    }
    if (!alone || alone.includes(text)) return true;
    const unknown = text.split(',').find((part) => !listed?.includes(part.replace(VERSUS, '')));
    if (unknown === undefined) return true;
    const known = [...alone, ...(listed ?? [])];
    const orList = listed ? `, or a list of ${listed.join(', ')}` : '';
    const advice =
      known.length > FEW
        ? `the nearest to "${unknown}" is ${nearest(unknown, known)}`
        : `it must be one of ${alone.join(', ')}${orList}`;
    problems.push(`The setting ${name} cannot be "${text}": ${advice}.`);
    return false;
  };
  return { accepted: Object.fromEntries(Object.entries(given).filter(isAllowed)), problems };
}
