// Error and cost of every filter, and of supersampling, on the current scene.
import { type Measurement, type Values, toPairs } from '../core/types';
import type { Figure } from '../figure';
import { Latest } from '../latest';

export interface Row {
  label: string;
  supersampled: boolean;
  settings: Values;
  /** Undefined until it is measured; null if there is nothing to measure. */
  result?: Measurement | null;
}

const SAMPLE_COUNTS = [4, 16, 64];

export class Measurements {
  rows: Row[] = [];
  /** Of the true picture, which takes nearly all of the time. */
  progress = 0;
  private readonly jobs: Latest;

  constructor(private readonly figure: Figure) {
    this.jobs = new Latest(figure);
  }

  get busy(): boolean {
    return this.jobs.busy;
  }

  refresh(): void {
    const { figure } = this;
    const { store, screen, lab } = figure;
    if (store.text('tab') !== 'measure' || !screen.stage.shown || figure.moving) {
      this.jobs.cancel();
      this.rows = [];
      return;
    }
    const [width, height] = screen.size();
    const scene = { ...store.picture(), width, height, view: 'shaded', filter: 'bilinear', samples: 1 };
    this.jobs.request([scene, figure.revision], async (signal) => {
      this.jobs.giveWay();
      this.progress = 0;
      const rows: Row[] = [
        ...store
          .options('filter')
          .map(([filter, label]) => ({ label, supersampled: false, settings: { filter, samples: 1 } })),
        ...SAMPLE_COUNTS.map((samples) => ({
          label: `Bilinear × ${samples}`,
          supersampled: true,
          settings: { filter: 'bilinear', samples },
        })),
      ];
      this.rows = rows;
      for (const row of rows) {
        figure.host.requestUpdate();
        row.result = await figure.run<Measurement | null>(
          () => lab.measure(toPairs({ ...scene, ...row.settings })),
          {
            signal,
            onProgress: (progress) => {
              if (row !== rows[0] || progress < this.progress + 0.02) return;
              this.progress = progress;
              figure.host.requestUpdate();
            },
          },
        );
      }
    });
  }
}
