// The core's list of settings, read from a built checkout.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runInThisContext } from 'node:vm';

/**
 * @param {string} checkout
 * @returns {Record<string, string>[]}
 */
export function readSchema(checkout) {
  const glue = readFileSync(join(checkout, 'target/pkg/core.js'), 'utf8');
  const core = runInThisContext(`(() => { ${glue}; return wasm_bindgen; })()`);
  core.initSync({ module: readFileSync(join(checkout, 'target/pkg/core_bg.wasm')) });
  return core.schema();
}
