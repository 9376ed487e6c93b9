// Where each setting's control stands. A setting that is in none of these lists fails tests/placement.spec.js.

export type Groups = Record<string, string[]>;

export const MAIN: Groups = {
  Object: ['model', 'files', 'rotate-x', 'rotate-y', 'scale'],
  Texture: [
    'texture',
    'own-materials',
    'material',
    'relief',
    'occlusion',
    'layer-base',
    'layer-logo',
    'layer-scratches',
    'layer-gloss',
  ],
  'Texture mapping': ['filter', 'anisotropy', 'compare'],
  Display: ['view', 'pixel-size'],
  Sonification: ['listen'],
};

export const MORE: Groups = {
  Sampling: ['samples', 'sample-pattern', 'level', 'level-bias', 'reads', 'interpolation', 'renderer'],
  Colour: ['filter-space', 'alpha', 'cut-out'],
  Coordinates: ['mapping', 'repeat', 'wrap', 'offset-u', 'offset-v'],
  Light: ['light', 'light-azimuth', 'light-elevation', 'shadow', 'vertex-colors'],
  Scene: ['rotate-z', 'fov', 'background', 'loupe', 'theme'],
};

/** Those that belong to one of the views. */
export const BARS: Groups = {
  screen: ['tool', 'wireframe', 'spin', 'glide'],
  texture: ['map', 'uv-layout', 'sample-dots', 'follow', 'probe-taps'],
};

/** Those that a panel, a button or a gesture of its own sets. */
export const ELSEWHERE: Groups = {
  'the editor': ['code', 'expect'],
  'the drawing bar': ['shape', 'brush-color', 'brush-size'],
  'the inspector': ['tab', 'pure-red'],
  'the views': ['triangle-uv', 'pin', 'wipe', 'enlarge'],
  Compare: ['filter-grid'],
  'the header': ['layout'],
  'the lessons': ['lesson', 'scene', 'points', 'edge-w0', 'edge-w1', 'edge-alpha'],
  Embed: ['width', 'height', 'panels', 'controls'],
};
