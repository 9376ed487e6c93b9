title: Sampling rates
text: >
  The texture is a grid of samples, and so is the screen. The red dots are the screen's samples carried into
  texture space, among the white centres of the texels. How the two grids compare decides what can go wrong.
  A **filter** turns the texels around a sample into its colour, and each texel that it reads is a **tap**.
panels: [screen, texture]
controls: [scale, rotate-z, rotate-x, sample-dots, follow]
settings:
  {
    texture: cat,
    light: 'off',
    filter: nearest,
    width: 300,
    height: 300,
    sample-dots: 'on',
    uv-layout: 'off',
    pin: '0.345,0.41',
    tool: inspect,
    loupe: 'off',
  }
formulas:
  - \text{spacing} = \max(\live{pixel.stepLengths.0},\ \live{pixel.stepLengths.1})\ \text{texels a pixel}
scenes:
  - name: one-to-one
    label: '1:1'
    settings: { scale: 1 }
    text: 300 texels on 300 pixels. Each sample lands on the centre of a texel, and the image comes through whole.
  - name: zoomed-out
    label: Zoomed out
    settings: { scale: 0.3, pin: '0.455,0.475' }
    text: >
      The texture is **minified**. The samples spread out, a pixel covers many texels, and most of them are
      never read.
  - name: zoomed-in
    label: Zoomed in
    settings: { scale: 3.5, offset-u: -0.22, offset-v: 0.12, pin: '0.7,0.55' }
    text: The texture is **magnified**. Many samples share one texel, and there is no more detail to be had.
  - name: rotated
    label: Rotated
    settings: { scale: 1, rotate-z: 30 }
    text: The rate is still 1:1, but the grids no longer line up. Some texels are read twice, and some not at all.
  - name: tilted
    label: Tilted
    settings: { scale: 1, rotate-x: 68, pin: '0.4,0.42' }
    text: >
      Now the spacing differs from place to place, and from one direction to the other. Pick a pixel near the far edge,
      then near the front.
    challenge: Can one pixel be magnified and minified at the same time?
    answer: >
      Yes. Near the front of the tilted square, samples are less than a texel apart from left to right, and more than
      a texel apart from front to back.
questions: { nearest: 2 }
