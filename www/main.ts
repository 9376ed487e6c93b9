// The entry point of dist/texture-lab.js. A second copy of the script leaves the first in charge.
import { create } from './api';
import { TextureLabElement } from './element/element';

if (!customElements.get('texture-lab')) {
  globalThis.TextureLab = { create };
  customElements.define('texture-lab', TextureLabElement);
}
