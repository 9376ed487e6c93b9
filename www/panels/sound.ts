// The Sonification controls, and the plot that shows what they play.
import { type TemplateResult, html, nothing, svg } from 'lit';
import type { Note, Point } from 'texture-lab:core';
import type { Needs } from './parts';
import type { Player, Source } from '../sound/player';
import { field } from '../widgets/field';
import { type Place, caption, curve, plot } from '../widgets/plot';

const SOURCES: { source: Source; name: string; ink: string }[] = [
  { source: 'texture', name: 'Texture', ink: 'first' },
  { source: 'screen', name: 'Screen', ink: 'second' },
  { source: 'row', name: 'Row of pixels', ink: 'third' },
];
/** Quieter than this is not plotted. */
const AUDIBLE = 0.03;

export function listenButtons({
  store,
  player,
  inspector,
  notices,
}: Needs<'store' | 'player' | 'inspector' | 'notices'>): TemplateResult {
  const button = (source: Source, what: string): TemplateResult =>
    html`<button @click=${() => notices.attempt(player.listen(source))}>Listen to ${what}</button>`;
  return html`<div class="listen">
    ${button('texture', 'the texture')} ${button('screen', 'the screen')}
    ${inspector.pinned ? button('row', 'the pinned row') : nothing}
    <div class="bar">
      ${field(store, 'pure-red')}
      <button ?disabled=${!player.playing.value && !player.busy} @click=${() => player.stop()}>Stop</button>
    </div>
  </div>`;
}

/** Louder stretches are drawn thicker, in four steps. */
function pitchLine(notes: Note[], ink: string, place: Place): unknown {
  const point = ({ hz }: Note, column: number): Point => place([(100 * (column + 0.5)) / notes.length, hz]);
  return [AUDIBLE, 0.25, 0.5, 0.75].map(
    (least, step) => svg`<g class="pitch" stroke-width=${step + 1}>
      ${curve(
        notes.map((note, column) => (note.loudness >= least ? point(note, column) : null)),
        ink,
      )}
    </g>`,
  );
}

/** Colour alone must not tell the lines apart. Each name stands a `share` of the way along its own. */
function nameOnLine(notes: Note[], share: number, name: string, ink: string, place: Place): unknown {
  const columns = [...notes.keys()].filter((column) => (notes[column]?.loudness ?? 0) >= AUDIBLE);
  const column = columns[Math.floor(share * columns.length)];
  if (column === undefined) return nothing;
  const [x, y] = place([(100 * column) / notes.length, notes[column]?.hz ?? 0]);
  return caption([x, y < 30 ? y + 16 : y - 7], name, ink, 'middle');
}

function inWords(notes: Note[]): string {
  const pitches = notes.filter(({ loudness }) => loudness >= AUDIBLE).map(({ hz }) => Math.round(hz));
  if (pitches.length === 0) return 'silent';
  const low = Math.min(...pitches);
  const high = Math.max(...pitches);
  const share = Math.round((100 * pitches.length) / notes.length);
  return `${low === high ? low : `${low} to ${high}`} Hz, in ${share}% of the columns`;
}

export function soundPanel(player: Player): TemplateResult {
  const heard = SOURCES.flatMap((line) => {
    const notes = player.notes(line.source);
    return notes ? [{ ...line, notes }] : [];
  });
  if (heard.length === 0) {
    return html`<p class="waiting">
      Draw in red on the Tune texture, then listen to it and to the screen: the topmost red in each column is the pitch.
      Or pin a pixel, and listen to its row.
    </p>`;
  }
  const hasRow = heard.some(({ source }) => source === 'row');
  const options = {
    description: 'Pitch from left to right; the text below sums it up',
    x: { title: 'From left to right (%)', ticks: [0, 25, 50, 75, 100] },
    y: {
      title: 'Pitch (Hz)',
      ticks: hasRow ? [0, 300, 600, 900] : [150, 300, 600, 900],
      logarithmic: !hasRow,
    },
    size: [640, 130] as Point,
  };
  const at = player.playing.value?.position;
  return html`<div class="sound">
    ${plot(options, (place) => [
      heard.map(({ notes, ink }) => pitchLine(notes, ink, place)),
      heard.map(({ notes, name, ink }, i) => nameOnLine(notes, (i + 0.5) / heard.length, name, ink, place)),
      at === undefined
        ? nothing
        : curve([place([100 * at, options.y.ticks[0] ?? 0]), place([100 * at, 900])], 'thin'),
    ])}
    <div aria-live="polite">
      ${heard.map(({ name, ink, notes }) => html`<p><b class=${ink}>${name}:</b> ${inWords(notes)}</p>`)}
    </div>
    <p class="note">A thicker line is louder, and a gap is silence.</p>
  </div>`;
}
