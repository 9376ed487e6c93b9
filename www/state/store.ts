// A figure's settings: those that someone chose, and the values of all.
import {
  type CoreLab,
  type Description,
  type Resolved,
  type Value,
  type Values,
  toPairs,
} from '../core/types';
import { type Lesson, type LessonScene, findLesson, sceneOf } from '../lessons/lesson';
import { VERSUS } from './compare';
import { checkNames } from './parts';
import { POSE, homePose, isPlace } from './pose';

/** `undefined` takes a setting back to its default. */
export type Changes = Readonly<Record<string, Value | undefined>>;

export class Store {
  /** What a link must carry to show this state again. */
  chosen: Values = {};
  /** Those, over the settings of the lesson's scene. */
  stated: Values = {};
  lesson: Lesson | undefined;
  scene: LessonScene | undefined;
  values: Values = {};
  idle: readonly string[] = [];
  /** Messages about the settings that were last refused. */
  problems: readonly string[] = [];

  constructor(
    private readonly lab: CoreLab,
    readonly schema: readonly Description[],
  ) {}

  text(name: string): string {
    return String(this.values[name]);
  }

  number(name: string): number {
    return Number(this.values[name]);
  }

  numbers(name: string): number[] {
    return this.text(name).split(',').map(Number);
  }

  isOn(name: string): boolean {
    return this.values[name] === 'on';
  }

  isGiven(name: string): boolean {
    return name in this.stated;
  }

  allows(name: string, value: Value): boolean {
    return this.resolve({ [name]: value }).problems.length === 0;
  }

  describe(name: string): Description {
    const description = this.schema.find((setting) => setting.name === name.replace(VERSUS, ''));
    if (!description) throw new Error(`There is no setting ${name}.`);
    return description;
  }

  options(name: string): [option: string, label: string][] {
    const { control } = this.describe(name);
    return control.type === 'choice' ? control.options : [];
  }

  /** The label of one of a setting's choices, by default the current one. */
  label(name: string, value = this.text(name)): string {
    return this.options(name).find(([option]) => option === value)?.[1] ?? value;
  }

  /** The settings that decide the pixels. */
  picture(): Values {
    const names = this.schema.filter(({ scope }) => scope === 'picture').map(({ name }) => name);
    return pick(this.values, names);
  }

  /** Starts afresh from a link or a tag. */
  replace(settings: Changes): void {
    const { given, problems } = this.resolve(settings);
    const checked = checkNames(given, this.schema);
    this.chosen = checked.accepted;
    this.problems = [...problems, ...checked.problems];
    this.lesson = findLesson(this.chosen.lesson);
    this.scene = this.lesson && sceneOf(this.lesson, this.chosen.scene);
    this.stated = { ...this.lesson?.settings, ...this.scene?.settings, ...this.chosen };
    const pose = this.hasPose() ? {} : homePose(String(this.stated.model ?? 'square'));
    ({ values: this.values, idle: this.idle } = this.resolve({ ...pose, ...this.stated }));
  }

  /** Makes a change, keeping all else as it looks now. A value that is refused leaves the old one. */
  change(changes: Changes): void {
    const { problems, given } = this.resolve(changes);
    const accepted = Object.fromEntries(
      Object.entries(changes).filter(([name, value]) => value === undefined || name in given),
    );
    let kept: Changes = this.chosen;
    if (POSE.some((name) => accepted[name] !== undefined)) {
      kept = { ...kept, ...(this.hasPose() ? {} : homePose(this.text('model'))) };
    } else if ('model' in accepted && (isPlace(String(accepted.model)) || isPlace(this.text('model')))) {
      kept = { ...kept, ...unset(POSE) };
    }
    this.replace({ ...kept, ...accepted });
    this.problems = [...problems, ...this.problems];
  }

  private hasPose(): boolean {
    return POSE.some((name) => name in this.stated);
  }

  private resolve(settings: Changes): Resolved {
    return this.lab.resolve(toPairs(settings)) as Resolved;
  }
}

export function pick(values: Values, names: readonly string[]): Values {
  return Object.fromEntries(Object.entries(values).filter(([name]) => names.includes(name)));
}

export function unset(names: readonly string[]): Changes {
  return Object.fromEntries(names.map((name) => [name, undefined]));
}

export function omit(values: Values, names: readonly string[]): Values {
  return Object.fromEntries(Object.entries(values).filter(([name]) => !names.includes(name)));
}
