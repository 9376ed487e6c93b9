title: Minification and aliasing
text: >
  A pixel should show the average of all the texels that it covers. One sample sees only a few of them. Detail
  finer than the samples does not just vanish: it comes back as a coarser pattern that was never there. That is
  **aliasing**.
panels: [screen, texture]
controls: [samples, versus-samples, scale, glide]
settings: { filter: bilinear, light: 'off', uv-layout: 'off', follow: 'off' }
formulas:
  - \text{cost} = \live{pixel.samples:0}\ \text{samples} \times 4 = \live{pixel.reads:0}\ \text{reads}
scenes:
  - name: nine
    label: 9 × 9 on 3 × 3
    settings:
      { texture: nine, filter: nearest, scale: 1, width: 3, height: 3, sample-dots: 'on', pin: '0.5,0.5' }
    controls: [samples, sample-pattern, offset-u]
    formulas: []
    text: >
      The texture is mostly blue, yet the picture is all yellow: the nine samples hit the nine yellow texels.
      Shift $u$ a little, or take more samples.
    challenge: Raise the samples a pixel step by step. When does the colour stop changing?
    answer: >
      Not soon. One sample in nine should land on yellow: of 8, none does, and of 16, three do. It takes hundreds
      before the luck evens out, for a pixel that covers only 9 texels. A regular grid of 9 samples happens to be exact,
      since it has one on each texel, but only at this one scale. The next lesson does the averaging once, exactly,
      in advance.
  - name: moire
    label: Moiré
    settings: { texture: zone-plate, scale: 1, width: 190, height: 190 }
    formulas: []
    text: >
      The texture has one set of rings. Every other set is the beat between its rings and the pixel grid. Switch
      on Glide to see them crawl.
  - name: supersampling
    label: Supersampling
    settings:
      {
        model: floor,
        rotate-x: -14,
        texture: checker,
        pixel-size: 2,
        versus-samples: 16,
        loupe: 'off',
        pin: '0.75,0.3',
      }
    panels: [screen]
    text: >
      Averaging 16 samples, on the right, pushes the trouble further off at 16 times the cost. It never gets to
      the horizon, where perspective makes the checks finer without limit.
questions: { picture: 1 }
