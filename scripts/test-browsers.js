// npm run test:browsers: the built page in Firefox and in WebKitGTK, which has Safari's engine.
import './build.js';
import { fail, installDebianPackages, run, which } from './lib/shell.js';

const isReady = () =>
  (which('firefox-esr') ?? which('firefox')) && which('WebKitWebDriver') && which('xvfb-run');
if (!isReady()) installDebianPackages(['firefox-esr', 'webkit2gtk-driver', 'xvfb', 'xauth']);
if (!isReady())
  fail('This needs firefox, WebKitWebDriver and xvfb-run on the path, and so runs only on Linux.');
run('xvfb-run', [
  '--auto-servernum',
  '--server-args=-screen 0 1400x1000x24',
  process.execPath,
  '--test',
  'tests/browsers/run.js',
]);
