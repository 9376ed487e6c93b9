// npm run bench: build, then measure in Chromium. `npm run bench -- throughput` runs one part.
import './build.js';
import { run } from './lib/shell.js';

const { installChromium } = await import('./lib/chromium.js');
installChromium('chromium');
run(process.execPath, ['benches/run.js', ...process.argv.slice(2)]);
