// Where the user writes: which code is in the editor, and what there is to say about it.
import { signal } from '@preact/signals-core';
import type { Problem } from 'texture-lab:core';
import { scoped, stable, watch } from '../core/signals';
import type { Screen } from '../pictures/screen';
import type { Code, Source } from '../state/code';
import { showsControl } from '../state/parts';
import type { Store } from '../state/store';
import type { Checker } from './checker';
import type { Drafts } from './drafts';
import { BLANK } from './examples';
import { Editor } from './editor';

export class Editing {
  /** Which of the two settings to edit, when a comparison has both. */
  readonly side = signal('code');
  /** What an example, the starter or the solution has taken the place of. */
  private readonly replaced = scoped<string | undefined>(undefined, () => [
    this.store.place,
    this.source?.name,
  ]);
  private made: Editor | undefined;

  constructor(
    private readonly life: AbortSignal,
    private readonly store: Store,
    readonly code: Code,
    private readonly screen: Screen,
    private readonly drafts: Drafts,
    private readonly checker: Checker,
  ) {}

  /** Undefined while there is no editor. */
  get source(): Source | undefined {
    const offered = this.code.used.filter(({ name }) => showsControl(this.store, name));
    return offered.find(({ name }) => name === this.side.value) ?? offered[0];
  }

  /** Its error, or else the first fault in a picture that is made with it. */
  get problem(): Problem | null {
    const { source } = this;
    const faults = this.screen.panes.map(({ fault }) => fault.value);
    return source?.error ?? faults.find((fault) => fault && fault.code === source?.text)?.problem ?? null;
  }

  get starter(): string | undefined {
    return this.source && this.drafts.starter(this.source.name);
  }

  /** The work of an earlier visit, which a link's own code may have gone before. */
  get saved(): string | undefined {
    const saved = this.source && this.drafts.saved(this.source.name);
    return saved === this.source?.text ? undefined : saved;
  }

  get isUnkept(): boolean {
    return this.drafts.isRefused;
  }

  get before(): string | undefined {
    return this.replaced.value;
  }

  /** It is made when it is first shown. */
  get editor(): Editor {
    if (this.made) return this.made;
    const editor = new Editor((text) => this.write(text));
    this.made = editor;
    const text = stable(() => this.source?.text ?? '');
    const problem = stable(() => this.problem);
    watch(this.life, () => {
      editor.show(text.value);
      const line = this.source?.name === 'code' ? this.checker.step?.line : undefined;
      if (line === undefined) editor.mark(problem.value);
      else editor.markLine(line);
    });
    return editor;
  }

  /** Puts other code in place of the user's own, which can be brought back. */
  replace(text: string, isOwn: (old: string) => boolean): void {
    const old = this.source?.text ?? '';
    if (text === this.replaced.value) this.replaced.value = undefined;
    else if (isOwn(old)) this.replaced.value = old;
    this.write(text);
  }

  /** After the work has been forgotten, none of it may stay in the editor or the address. */
  startAfresh(): void {
    this.replaced.value = undefined;
    for (const { name } of this.code.used) this.store.set({ [name]: this.drafts.starter(name) ?? BLANK });
  }

  append(lines: string): void {
    this.write(`${this.source?.text.trimEnd() ?? ''}\n\n${lines}\n`.trimStart());
  }

  private write(text: string): void {
    if (this.source) this.drafts.write(this.source.name, text);
  }
}
