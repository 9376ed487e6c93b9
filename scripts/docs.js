// npm run docs: writes the tables of docs/settings.md from the core's list.
import { writeFileSync } from 'node:fs';
import './build.js';
import { SETTINGS_DOC, freshSettingsDoc } from './lib/settings-doc.js';

writeFileSync(SETTINGS_DOC, freshSettingsDoc());
