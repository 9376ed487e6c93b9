// What each filter buys and costs on the current scene, as a table and a plot.
import { type TemplateResult, html, nothing, svg } from 'lit';
import type { Measurement, Point } from 'texture-lab:core';
import type { Store } from '../state/store';
import type { Measurements, Row } from '../inspect/measurements';
import { placeLabels } from '../widgets/labels';
import { caption, curve, dot, plot } from '../widgets/plot';

type Measured = Row & { result: Measurement };

/** Less than this is plotted as this. */
const SMALLEST = 0.25;
const SIZE: Point = [300, 230];

function errorPlot(rows: Measured[], measure: 'error' | 'flicker', title: string): TemplateResult {
  // Powers of two, since the good filters lie close together near 0.
  const powers = rows.map(({ result }) => Math.log2(Math.max(result[measure], SMALLEST)));
  const low = Math.floor(Math.min(...powers));
  const high = Math.floor(Math.max(...powers)) + 1;
  const options = {
    description: `${title} against texel reads; the table has the same numbers`,
    x: {
      title: 'Texel reads a pixel',
      ticks: [1, 4, 16, 64, 256, ...(rows.some(({ result }) => result.reads > 256) ? [2048] : [])],
      logarithmic: true,
    },
    y: {
      title: `${title}, of 255`,
      ticks: Array.from({ length: high - low + 1 }, (_, i) => 2 ** (low + i)),
      logarithmic: true,
    },
  };
  return plot({ ...options, size: SIZE }, (place) => {
    const at = ({ result }: Measured): Point =>
      place([Math.max(result.reads, 1), Math.max(result[measure], SMALLEST)]);
    const names = rows.map(({ label }) => label.replace('Bilinear ×', '×'));
    const labels = placeLabels(rows.map(at), names, SIZE);
    const marks = rows.map((row, i) => {
      const kind = row.supersampled ? 'second' : 'first';
      const {
        at: [x, y],
        anchor,
      } = labels[i] ?? { at: at(row), anchor: 'start' };
      // The leader leaves no doubt which dot a label belongs to.
      return [
        curve([at(row), [x, y]], `${kind} thin`),
        dot(at(row), kind),
        caption([x + (anchor === 'end' ? -2 : 2), y + 4], names[i] ?? '', kind, anchor),
      ];
    });
    return svg`${curve(rows.filter(({ settings }) => settings.filter === 'bilinear').map(at), 'second faint')}${marks}`;
  });
}

export function measurePanel(store: Store, measurements: Measurements): TemplateResult {
  const { rows = [], progress = 0 } = measurements.value ?? {};
  if (store.moving) return html`<p class="waiting">Switch off Spin and Glide to measure the scene.</p>`;
  if (rows[0]?.result === null)
    return html`<p class="waiting">Too little of the model is in view to measure.</p>`;
  const measured = rows.filter((row): row is Measured => Boolean(row.result));
  const isCurrent = ({ settings }: Row): boolean =>
    Object.entries(settings).every(([name, value]) => store.values[name] === value);
  return html`<div class="measure">
      <table>
        <tr><th>Sampling</th><th>Reads</th><th>RMS error</th><th>Flicker</th></tr>
        ${rows.map(
          (row) => html`<tr>
            <th scope="row">
              <button class="link" aria-pressed=${isCurrent(row)}
                @click=${() => store.set(row.settings)}>${row.label}</button>
            </th>
            <td>${row.result?.reads.toFixed(1) ?? '…'}</td>
            <td>${row.result?.error.toFixed(2) ?? '…'}</td>
            <td>${row.result?.flicker.toFixed(2) ?? '…'}</td>
          </tr>`,
        )}
      </table>
      ${
        measured.length > 0
          ? [errorPlot(measured, 'error', 'RMS error'), errorPlot(measured, 'flicker', 'Flicker')]
          : rows.length > 0
            ? html`<label class="waiting">Making the true picture <progress .value=${progress}></progress></label>`
            : nothing
      }
    </div>
    <p class="note">
      Error is in sRGB codes, against the true picture: bilinear on level 0 with 512 samples a pixel. Flicker is how
      much a pixel’s error changes when the picture glides by a quarter of a pixel. Pixels on the model’s outline are
      left out. Reads are the average for a pixel.
    </p>`;
}
