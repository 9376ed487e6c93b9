// Error and cost of every filter, and of supersampling, on the current scene.
import type { Measurement, Values } from 'texture-lab:core';
import { Derived, type Job } from '../core/derived';
import { toPairs } from '../core/engine';
import type { Recipe, Workbench } from '../core/workbench';
import type { Screen } from '../pictures/screen';
import { showsTab } from '../state/parts';
import type { Store } from '../state/store';

export interface Row {
  label: string;
  supersampled: boolean;
  settings: Values;
  /** Undefined until it is measured; null if there is nothing to measure. */
  result?: Measurement | null;
}

export interface Table {
  rows: readonly Row[];
  /** Of the true picture, which takes nearly all of the time. */
  progress: number;
}

export type Measurements = Derived<Recipe, Table>;

const SAMPLE_COUNTS = [4, 16, 64];

export function measurements(bench: Workbench, store: Store, screen: Screen): Measurements {
  const blank: readonly Row[] = [
    ...store
      .options('filter')
      .filter(([filter]) => filter !== 'custom')
      .map(([filter, label]) => ({ label, supersampled: false, settings: { filter, samples: 1 } })),
    ...SAMPLE_COUNTS.map((samples) => ({
      label: `Bilinear × ${samples}`,
      supersampled: true,
      settings: { filter: 'bilinear', samples },
    })),
  ];
  const inputs = (): Recipe | undefined => {
    const cell = showsTab(store, 'measure') && !store.moving ? screen.panes[0]?.cell : undefined;
    return cell && bench.recipe({ ...cell.settings, view: 'shaded', filter: 'bilinear', samples: 1 });
  };
  return new Derived(bench, inputs, async ({ settings }, job: Job<Table>) => {
    job.giveWay();
    let table = { rows: blank, progress: 0 };
    for (const row of blank) {
      job.show(table);
      const result = await bench.run(() => bench.lab.measure(toPairs({ ...settings, ...row.settings })), {
        signal: job.signal,
        onProgress: (progress) => {
          if (row === blank[0] && progress > table.progress + 0.02)
            job.show((table = { ...table, progress }));
        },
      });
      table = { ...table, rows: table.rows.map((other) => (other === row ? { ...row, result } : other)) };
    }
    return table;
  });
}
