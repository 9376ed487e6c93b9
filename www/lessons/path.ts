// The way through the course: each lesson's scenes, and then its practice questions.
import type { Values } from 'texture-lab:core';
import { LESSONS, type Lesson, type LessonScene } from './lesson';

export interface Stop {
  /** `LESSON/SCENE`, or `LESSON/question/KIND`. */
  name: string;
  lesson: Lesson;
  scene?: LessonScene;
  question?: string;
  /** Those that open it. */
  settings: Values;
}

/** The value of `lesson` that lists them all. */
export const CONTENTS = 'contents';

export const STOPS: readonly Stop[] = LESSONS.flatMap((lesson) => [
  ...lesson.scenes.map((scene) => ({
    name: `${lesson.name}/${scene.name}`,
    lesson,
    scene,
    settings: { lesson: lesson.name, scene: scene.name },
  })),
  ...Object.entries(lesson.questions).map(([question, seed]) => ({
    name: `${lesson.name}/question/${question}`,
    lesson,
    question,
    settings: { lesson: lesson.name, question, seed },
  })),
]);

export const FIRST_STOP = STOPS[0] as Stop;

export const stopsOf = (lesson: Lesson): Stop[] => STOPS.filter((stop) => stop.lesson === lesson);
