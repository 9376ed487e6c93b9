// <texture-lab>: starts and ends its figure, and connects it to the attributes or to the page's address.
import { LitElement, type TemplateResult, html, nothing, unsafeCSS } from 'lit';
import { Unsupported, messageOf, startEngine } from './core/engine';
import { Figure, type Host } from './figure';
import { page } from './panels/page';
import { isSetting, readAttributes } from './state/attributes';
import { AddressBar, readFragment } from './state/link';
import type { Changes } from './state/store';
import controlStyles from './styles/controls.css';
import detailStyles from './styles/details.css';
import layoutStyles from './styles/layout.css';
import themeStyles from './styles/theme.css';
import viewStyles from './styles/views.css';

export class TextureLabElement extends LitElement {
  static override styles = [themeStyles, layoutStyles, controlStyles, viewStyles, detailStyles].map((text) =>
    unsafeCSS(text),
  );

  #figure: Figure | undefined;
  #starting = false;
  #failure: { message: string; canRestart: boolean } | undefined;
  /** The settings that the last figure ended with. */
  #kept: Changes | undefined;
  #addressBar: AddressBar | undefined;
  readonly #host: Host;

  constructor() {
    super();
    const isFullPage = (): boolean => this.hasAttribute('full-page');
    this.#host = {
      get fullPage() {
        return isFullPage();
      },
      files: [],
      history: { actions: [], done: 0 },
      requestUpdate: () => this.requestUpdate(),
      settingsChanged: () => this.#addressBar?.show(this.#figure?.store.chosen ?? {}),
      showFailure: (error) => this.#fail(error),
      initialSettings: () => readAttributes(this),
    };
    // The names of the settings are in the core, which has not started, so `observedAttributes` will not do.
    new MutationObserver((records) => this.#attributesChanged(records)).observe(this, { attributes: true });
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
      figure = new Figure(await startEngine(), this.#host);
      await figure.restore();
      this.#figure = figure;
      if (this.#host.fullPage) this.#followAddress(figure);
      figure.open(this.#kept ?? this.#givenSettings());
      if (!this.isConnected) this.#stop();
    } catch (error) {
      this.#figure = figure;
      this.#fail(error);
    } finally {
      this.#starting = false;
      this.requestUpdate();
    }
  }

  #stop(): void {
    if (this.#figure?.store.values.model) this.#kept = this.#figure.store.chosen;
    this.#figure?.dispose();
    this.#figure = undefined;
    this.requestUpdate();
  }

  #fail(error: unknown): void {
    this.#failure = { message: messageOf(error), canRestart: !(error instanceof Unsupported) };
    this.#stop();
  }

  #givenSettings(): Changes {
    const linked = this.#host.fullPage && location.hash.length > 1;
    return linked ? readFragment(location.hash) : readAttributes(this);
  }

  #followAddress(figure: Figure): void {
    this.#addressBar = new AddressBar(figure.signal);
    addEventListener('hashchange', () => figure.open(this.#givenSettings()), { signal: figure.signal });
  }

  #attributesChanged(records: MutationRecord[]): void {
    const names = records.map(({ attributeName }) => attributeName ?? '').filter(isSetting);
    if (names.length === 0) return;
    const changes = Object.fromEntries(names.map((name) => [name, this.getAttribute(name) ?? undefined]));
    if (this.#figure) this.#figure.open({ ...this.#figure.store.chosen, ...changes });
    else if (this.#kept) this.#kept = { ...this.#kept, ...changes };
  }

  protected override render(): TemplateResult {
    return html`<div class="lab ${this.#host.fullPage ? 'full-page' : ''}">${this.#content()}</div>`;
  }

  #content(): TemplateResult {
    if (this.#figure) return page(this.#figure);
    if (!this.#failure)
      return html`<div class="placeholder" aria-busy="true"><p>Starting Texture Lab…</p></div>`;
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
