// npm run test:full: what `npm test` leaves out, which is the kernels on simd128 and the exhaustive sweeps.
import './build.js';
import { say } from './lib/shell.js';
import { runSpecs } from './lib/specs.js';
import { testInWasm } from './lib/wasm.js';

say('Testing the kernels in wasm');
await testInWasm();
say('Running the sweeps');
await runSpecs(['--grep', '@full']);
