// The core's list of settings, read from the folder that wasm-bindgen has written.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runInThisContext } from 'node:vm';

/**
 * @param {string} pkg
 * @returns {Record<string, string>[]}
 */
export function readSchema(pkg) {
  const glue = readFileSync(join(pkg, 'core.js'), 'utf8');
  const core = runInThisContext(`(() => { ${glue}; return wasm_bindgen; })()`);
  core.initSync({ module: readFileSync(join(pkg, 'core_bg.wasm')) });
  return core.schema();
}
