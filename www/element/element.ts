// <texture-lab>: starts and ends its figure, and connects it to the attributes or to the page's address.
import { SignalWatcher } from '@lit-labs/preact-signals';
import { computed, signal } from '@preact/signals-core';
import { LitElement, type TemplateResult, html, nothing, unsafeCSS } from 'lit';
import { classMap } from 'lit/directives/class-map.js';
import type { Values } from 'texture-lab:core';
import { Unsupported, messageOf, startEngine } from '../core/engine';
import { Shelf } from '../core/shelf';
import { loading, page } from '../panels/page';
import type { Parts } from '../panels/parts';
import { unpack } from '../share/saved';
import type { Drawings } from '../state/drawing';
import { AddressBar, readFragment } from '../state/link';
import type { Changes } from '../state/values';
import { isSetting, readAttributes } from './attributes';
import { makeFigure } from './figure';
import { acceptFiles, containEvents } from './host-events';
import { presenceOf } from './presence';
import controlStyles from '../styles/controls.css';
import detailStyles from '../styles/details.css';
import layoutStyles from '../styles/layout.css';
import lessonStyles from '../styles/lessons.css';
import printStyles from '../styles/print.css';
import themeStyles from '../styles/theme.css';
import viewStyles from '../styles/views.css';

export class TextureLabElement extends SignalWatcher(LitElement) {
  static override styles = [
    themeStyles,
    layoutStyles,
    controlStyles,
    viewStyles,
    detailStyles,
    lessonStyles,
    printStyles,
  ].map((text) => unsafeCSS(text));

  readonly #figure = signal<Parts | undefined>(undefined);
  /** Whether the figure has its files and its settings, and can be shown. */
  readonly #isReady = signal(false);
  readonly #failure = signal<{ message: string; canRestart: boolean } | undefined>(undefined);
  /** From when a figure is asked for until it ends. */
  #life: AbortController | undefined;
  readonly #shelf = new Shelf();
  readonly #drawings = signal<Drawings>({});
  /** The settings that the last figure ended with. */
  #kept: Changes | undefined;
  /** For each of `model-src` and `texture-src`: the address that is loaded, and the settings that show it. */
  readonly #sources = new Map<string, { address: string; settings: Values }>();
  #addressBar: AddressBar | undefined;

  constructor() {
    super();
    // The names of the settings are in the core, which has not started, so `observedAttributes` will not do.
    new MutationObserver((records) => void this.#attributesChanged(records)).observe(this, {
      attributes: true,
    });
  }

  protected override createRenderRoot(): ShadowRoot {
    const root = super.createRenderRoot() as ShadowRoot;
    containEvents(root);
    return root;
  }

  override connectedCallback(): void {
    super.connectedCallback();
    void this.#start();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    // An element that is only being moved is back by then.
    queueMicrotask(() => {
      if (!this.isConnected) this.#stop();
    });
  }

  async #start(): Promise<void> {
    if (this.#life) return;
    const { signal: life } = (this.#life = new AbortController());
    this.#failure.value = undefined;
    try {
      const isNear = presenceOf(this, life);
      const engine = await startEngine();
      life.throwIfAborted();
      const figure = makeFigure(engine, {
        life,
        fullPage: this.#isFullPage,
        shelf: this.#shelf,
        drawings: this.#drawings,
        isSeen: computed(() => isNear.value && this.#isReady.value),
        announce: (change) => this.#report(figure, change?.isNewPlace ?? false),
        showFailure: (error) => this.#fail(error),
        initialSettings: () => this.#tagSettings(),
      });
      this.#figure.value = figure;
      await this.#loadFiles(figure);
      life.throwIfAborted();
      acceptFiles(this, figure.loader, figure.fullPage, life);
      if (figure.fullPage) this.#followAddress(figure, life);
      figure.store.open(this.#kept ?? this.#givenSettings(), figure.notices.list.value);
      this.#isReady.value = true;
    } catch (error) {
      if (!life.aborted) this.#fail(error);
    }
  }

  get #isFullPage(): boolean {
    return this.hasAttribute('full-page');
  }

  get #readyFigure(): Parts | undefined {
    return this.#isReady.value ? this.#figure.value : undefined;
  }

  /** What an earlier figure had or a saved page holds, and then what the attributes point to. */
  async #loadFiles(figure: Parts): Promise<void> {
    try {
      const saved = this.#kept ? undefined : unpack(this);
      if (saved) [this.#shelf.loads.value, this.#drawings.value] = [saved.loads, saved.drawings];
      await figure.loader.restore();
    } catch (error) {
      figure.notices.show('error', [messageOf(error)]);
    }
    await this.#loadSources(figure);
  }

  async #loadSources({ loader, notices: { list } }: Parts): Promise<void> {
    for (const name of ['model-src', 'texture-src']) {
      const address = this.getAttribute(name);
      if (address === this.#sources.get(name)?.address) continue;
      const earlier = list.value;
      const settings = address ? await loader.fetch(address) : undefined;
      if (address && settings) this.#sources.set(name, { address, settings });
      else this.#sources.delete(name);
      if (address && !this.#isReady.value) list.value = [...earlier, ...list.value];
    }
  }

  #stop(): void {
    this.#kept = this.#readyFigure?.store.chosen ?? this.#kept;
    this.#life?.abort();
    this.#life = this.#figure.value = undefined;
    this.#isReady.value = false;
    this.requestUpdate();
  }

  #report({ store, screen }: Parts, isNewPlace: boolean): void {
    this.#addressBar?.show(store.chosen, isNewPlace);
    const [width, height] = screen.size;
    this.dispatchEvent(
      new CustomEvent('change', {
        bubbles: true,
        detail: { ...store.values, ...(width > 0 ? { width, height } : {}) },
      }),
    );
  }

  #fail(error: unknown): void {
    this.#stop();
    this.#failure.value = { message: messageOf(error), canRestart: !(error instanceof Unsupported) };
  }

  #tagSettings(): Changes {
    const [model, texture] = ['model-src', 'texture-src'].map((name) => this.#sources.get(name)?.settings);
    return {
      ...model,
      ...texture,
      ...(model && texture ? { 'own-materials': 'off' } : {}),
      ...readAttributes(this),
    };
  }

  #givenSettings(): Changes {
    return this.#isFullPage && location.hash.length > 1 ? readFragment(location.hash) : this.#tagSettings();
  }

  #followAddress({ store }: Parts, life: AbortSignal): void {
    this.#addressBar = new AddressBar(life);
    addEventListener('hashchange', () => store.open(this.#givenSettings()), { signal: life });
  }

  async #attributesChanged(records: MutationRecord[]): Promise<void> {
    const figure = this.#readyFigure;
    const all = records.map(({ attributeName }) => attributeName ?? '');
    const names = all.filter(isSetting);
    const hasNewSource = all.some((name) => name.endsWith('-src'));
    if (figure && hasNewSource) {
      await this.#loadSources(figure);
      names.push('model', 'texture', 'own-materials');
    }
    if (names.length === 0) return;
    const tag = this.#tagSettings();
    // Another lesson or scene starts from the tag alone. Otherwise what the reader has changed stays.
    const earlier =
      names.includes('lesson') || names.includes('scene') ? tag : (figure?.store.chosen ?? this.#kept);
    const next = { ...earlier, ...Object.fromEntries(names.map((name) => [name, tag[name]])) };
    if (figure) figure.store.open(next, hasNewSource ? figure.notices.list.value : []);
    else if (this.#kept) this.#kept = next;
  }

  protected override render(): TemplateResult {
    const theme = this.#readyFigure?.store.text('theme') ?? this.getAttribute('theme');
    return html`<div class=${classMap({ lab: true, 'full-page': this.#isFullPage, light: theme === 'light', dark: theme === 'dark' })}>${this.#content()}</div>`;
  }

  #content(): TemplateResult {
    const [figure, failure] = [this.#figure.value, this.#failure.value];
    if (figure && this.#isReady.value) return page(figure);
    if (!failure)
      return html`<div class="placeholder" aria-busy="true"><p>Starting Texture Lab…</p>${figure ? loading(figure.loader) : nothing}</div>`;
    const restart = (): void => void this.#start();
    // If the settings themselves are what crashes the core, restarting with them would go round in circles.
    const restartPlain = (): void => {
      this.#kept = {};
      restart();
    };
    return html`<div class="placeholder" role="alert">
      <p>${failure.message}</p>
      ${
        failure.canRestart
          ? html`<div class="actions">
            <button class="primary" @click=${restart}>Restart</button>
            <button @click=${restartPlain}>Start with the default scene</button>
          </div>`
          : nothing
      }
    </div>`;
  }
}
