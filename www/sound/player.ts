// A figure's sound: what is playing, where its playhead is, and the pitches to plot.
import type { Note, Sound } from '../core/types';
import type { Figure } from '../figure';
import { type Voice, play } from './synth';

export type Source = 'texture' | 'screen' | 'row';

/** Time for the audio thread to hear of a sound before it is due. */
const LEAD_SECONDS = 0.06;

/** Made at the first click on a Listen button, and shared by all figures, of which one sounds at a time. */
let audio: AudioContext | undefined;
let sounding: AbortController | undefined;

export class Player {
  playing: Source | undefined;
  /** Whether a sound is being worked out. */
  busy = false;
  private heard: Partial<Record<Source, { notes: Note[]; key: string }>> = {};
  private position = 0;
  private current: AbortController | undefined;

  constructor(private readonly figure: Figure) {
    figure.signal.addEventListener('abort', () => this.stop());
  }

  /** From 0 to 1, while `source` is playing. */
  playhead(source: Source): number | undefined {
    return this.playing === source ? this.position : undefined;
  }

  /** The notes last heard from a source, unless what they were made from has changed since. */
  notes(source: Source): Note[] | undefined {
    const heard = this.heard[source];
    return heard?.key === this.keyOf(source) ? heard.notes : undefined;
  }

  stop(): void {
    this.current?.abort();
  }

  /** Must be called from a click, or the browser keeps the audio muted. */
  async listen(source: Source): Promise<void> {
    sounding?.abort();
    const { signal } = (this.current = sounding = new AbortController());
    if (typeof AudioContext === 'function') void (audio ??= new AudioContext()).resume();
    this.busy = true;
    this.figure.set({ tab: 'sound' });
    try {
      const key = this.keyOf(source);
      const sound = await this.compose(source, signal);
      this.heard[source] = { notes: sound.notes, key };
      this.sweep(source, sound, signal);
    } finally {
      this.busy = false;
      this.figure.host.requestUpdate();
    }
  }

  private keyOf(source: Source): string {
    const { store, screen, texture, inspector, revision } = this.figure;
    const inputs = {
      texture: [texture.inputs(), revision],
      screen: screen.pane.key,
      row: [screen.pane.key, inspector.pinned?.[1]],
    };
    return JSON.stringify([inputs[source], source !== 'row' && store.isOn('pure-red')]);
  }

  private compose(source: Source, signal: AbortSignal): Promise<Sound> {
    const { figure } = this;
    const { store, screen, texture, inspector } = figure;
    // What is heard is the filtered texture alone: no light, no tint, and nothing red behind it.
    const unlit = {
      ...screen.pane.settings,
      view: 'shaded',
      light: 'off',
      'vertex-colors': 'off',
      background: '#000000',
      map: 'color',
    };
    const row = inspector.pinned?.[1] ?? Math.floor(screen.size()[1] / 2);
    const subject = source === 'texture' ? texture.subject : null;
    return figure.withScene(unlit, signal, (scene) =>
      figure.run<Sound>(
        () => (source === 'row' ? scene.row_sound(row) : scene.tune(subject, store.isOn('pure-red'))),
        { signal },
      ),
    );
  }

  /** The playhead goes by the page's clock, so that it also moves where there is no sound to be had. */
  private sweep(source: Source, sound: Sound, signal: AbortSignal): void {
    const voice: Voice | undefined = audio && play(audio, sound, audio.currentTime + LEAD_SECONDS);
    const start = performance.now() / 1000 + LEAD_SECONDS;
    signal.addEventListener('abort', () => voice?.stop());
    voice?.source.addEventListener('ended', () => {
      // An idle page should use no processor time.
      if (sounding?.signal === signal) void audio?.suspend();
    });
    const advance = (): void => {
      this.position = Math.max(
        0,
        (performance.now() / 1000 - start) / (sound.notes.length * sound.columnSeconds),
      );
      const over = signal.aborted || this.position >= 1;
      if (!over) this.playing = source;
      else if (this.current?.signal === signal || this.busy) this.playing = undefined;
      this.figure.guard(() => this.figure.storyChanged());
      if (!over) requestAnimationFrame(advance);
    };
    advance();
  }
}
