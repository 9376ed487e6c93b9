// <texture-lab>: starts and ends its figure, and connects it to the attributes or to the page's address.
import { LitElement, type TemplateResult, html, nothing, unsafeCSS } from 'lit';
import { classMap } from 'lit/directives/class-map.js';
import { Unsupported, messageOf, startEngine } from './core/engine';
import { Shelf } from './core/files';
import type { Values } from './core/types';
import { Figure, type Host } from './figure';
import { acceptFiles, containEvents } from './guest';
import { loading, page } from './panels/page';
import { unpack } from './share/saved';
import { isSetting, readAttributes } from './state/attributes';
import { AddressBar, readFragment } from './state/link';
import type { Changes } from './state/store';
import controlStyles from './styles/controls.css';
import detailStyles from './styles/details.css';
import layoutStyles from './styles/layout.css';
import lessonStyles from './styles/lessons.css';
import printStyles from './styles/print.css';
import themeStyles from './styles/theme.css';
import viewStyles from './styles/views.css';

export class TextureLabElement extends LitElement {
  static override styles = [
    themeStyles,
    layoutStyles,
    controlStyles,
    viewStyles,
    detailStyles,
    lessonStyles,
    printStyles,
  ].map((text) => unsafeCSS(text));

  #figure: Figure | undefined;
  /** Whether the figure has its files and its settings, and can be shown. */
  #ready = false;
  #starting = false;
  #failure: { message: string; canRestart: boolean } | undefined;
  /** The settings that the last figure ended with. */
  #kept: Changes | undefined;
  /** For each of `model-src` and `texture-src`: the address that is loaded, and the settings that show it. */
  readonly #sources = new Map<string, { address: string; settings: Values }>();
  #addressBar: AddressBar | undefined;
  readonly #host: Host;

  constructor() {
    super();
    const isFullPage = (): boolean => this.hasAttribute('full-page');
    this.#host = {
      get fullPage() {
        return isFullPage();
      },
      shelf: new Shelf(),
      drawings: new Map(),
      requestUpdate: () => this.requestUpdate(),
      settingsChanged: (change) => this.#report(change?.isNewPlace ?? false),
      showFailure: (error) => this.#fail(error),
      initialSettings: () => this.#tagSettings(),
    };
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
    if (this.#figure ?? this.#starting) return;
    this.#starting = true;
    this.#failure = undefined;
    let figure: Figure | undefined;
    try {
      const engine = await startEngine();
      this.#starting = false;
      if (!this.isConnected) return;
      figure = this.#figure = new Figure(engine, this.#host);
      await this.#loadFiles(figure);
      if (figure.signal.aborted) return;
      this.#ready = true;
      acceptFiles(this, figure);
      if (this.#host.fullPage) this.#followAddress(figure);
      figure.open(this.#kept ?? this.#givenSettings(), figure.notices);
    } catch (error) {
      this.#starting = false;
      if (!figure?.signal.aborted) this.#fail(error);
    }
  }

  /** What an earlier figure had or a saved page holds, and then what the attributes point to. */
  async #loadFiles(figure: Figure): Promise<void> {
    const { shelf, drawings } = this.#host;
    try {
      const saved = this.#kept ? undefined : unpack(this);
      if (saved) shelf.loads = saved.loads;
      for (const [place, marks] of saved?.drawings ?? []) drawings.set(place, { actions: [marks], done: 1 });
      await figure.loader.restore();
    } catch (error) {
      figure.notify('error', messageOf(error));
    }
    await this.#loadSources(figure);
  }

  async #loadSources(figure: Figure): Promise<void> {
    for (const name of ['model-src', 'texture-src']) {
      const address = this.getAttribute(name);
      if (address === this.#sources.get(name)?.address) continue;
      const notices = figure.notices;
      const settings = address ? await figure.loader.fetch(address) : undefined;
      if (address && settings) this.#sources.set(name, { address, settings });
      else this.#sources.delete(name);
      if (address && !this.#ready) figure.notices.unshift(...notices);
    }
  }

  #stop(): void {
    if (this.#ready) this.#kept = this.#figure?.store.chosen;
    this.#figure?.dispose();
    this.#figure = undefined;
    this.#ready = false;
    this.requestUpdate();
  }

  #report(isNewPlace: boolean): void {
    if (!this.#figure) return;
    const { store, screen } = this.#figure;
    this.#addressBar?.show(store.chosen, isNewPlace);
    const [width, height] = screen.size();
    this.dispatchEvent(
      new CustomEvent('change', {
        bubbles: true,
        detail: { ...store.values, ...(width > 0 ? { width, height } : {}) },
      }),
    );
  }

  #fail(error: unknown): void {
    this.#failure = { message: messageOf(error), canRestart: !(error instanceof Unsupported) };
    this.#stop();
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
    return this.#host.fullPage && location.hash.length > 1
      ? readFragment(location.hash)
      : this.#tagSettings();
  }

  #followAddress(figure: Figure): void {
    this.#addressBar = new AddressBar(figure.signal);
    addEventListener('hashchange', () => figure.open(this.#givenSettings()), { signal: figure.signal });
  }

  async #attributesChanged(records: MutationRecord[]): Promise<void> {
    const figure = this.#ready ? this.#figure : undefined;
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
    if (figure) figure.open(next, hasNewSource ? figure.notices : []);
    else if (this.#kept) this.#kept = next;
  }

  protected override render(): TemplateResult {
    const theme = this.#ready ? this.#figure?.store.text('theme') : this.getAttribute('theme');
    return html`<div class=${classMap({ lab: true, 'full-page': this.#host.fullPage, light: theme === 'light', dark: theme === 'dark' })}>${this.#content()}</div>`;
  }

  protected override updated(): void {
    if (this.#ready) void this.#figure?.drawOverlays();
  }

  #content(): TemplateResult {
    if (this.#figure && this.#ready) return page(this.#figure);
    if (!this.#failure)
      return html`<div class="placeholder" aria-busy="true"><p>Starting Texture Lab…</p>${this.#figure ? loading(this.#figure) : nothing}</div>`;
    const restart = (): void => void this.#start();
    // If the settings themselves are what crashes the core, restarting with them would go round in circles.
    const restartPlain = (): void => {
      this.#kept = {};
      restart();
    };
    return html`<div class="placeholder" role="alert">
      <p>${this.#failure.message}</p>
      ${
        this.#failure.canRestart
          ? html`<div class="actions">
            <button class="primary" @click=${restart}>Restart</button>
            <button @click=${restartPlain}>Start with the default scene</button>
          </div>`
          : nothing
      }
    </div>`;
  }
}
