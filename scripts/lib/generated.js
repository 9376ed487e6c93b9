// Modules that have no file: the bundler makes them when the page's code imports them.

/**
 * The module `texture-lab:<name>`.
 * @param {string} name
 * @param {() => import('esbuild').OnLoadResult | Promise<import('esbuild').OnLoadResult>} generate
 * @returns {import('esbuild').Plugin}
 */
export const generatedModule = (name, generate) => ({
  name,
  setup(bundler) {
    bundler.onResolve({ filter: new RegExp(`^texture-lab:${name}$`) }, ({ path }) => ({
      path,
      namespace: name,
    }));
    bundler.onLoad({ filter: /./, namespace: name }, generate);
  },
});
