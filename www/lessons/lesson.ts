// Lessons are data: the files in ./data, which the build turns into these objects. See docs/lessons.md.
import lessons from 'texture-lab:lessons';
import type { Value, Values } from 'texture-lab:core';

/** What a lesson gives all of its scenes, and a scene may give in its place. Text is trusted HTML. */
interface Presentation {
  settings?: Values;
  controls?: string[];
  panels?: string[];
  /** Lines of MathML. ⟦path:digits⟧ stands for a live number. */
  formulas?: string[];
}

export interface LessonScene extends Presentation {
  name: string;
  label: string;
  /** Code that the editor offers in place of the scene's own. */
  solution?: string;
  /** A filter for the user's own to beat in the table of errors. */
  rival?: string;
  challenge?: string;
  answer?: string;
  text: string;
}

export interface Lesson extends Presentation {
  name: string;
  title: string;
  text: string;
  diagram?: string;
  scenes: [LessonScene, ...LessonScene[]];
  /** The kinds of practice that it ends with, each with its first seed. */
  questions: Record<string, number>;
}

export const LESSONS = lessons;

export function findLesson(name: Value | undefined): Lesson | undefined {
  return LESSONS.find((lesson) => lesson.name === name);
}

export function sceneOf(lesson: Lesson, name: Value | undefined): LessonScene {
  return lesson.scenes.find((scene) => scene.name === name) ?? lesson.scenes[0];
}
