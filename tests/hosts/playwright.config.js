import config from '../../playwright.config.js';

export default {
  ...config,
  testDir: '.',
  testMatch: '*.check.js',
  outputDir: '../../test-results',
  timeout: 900_000,
};
