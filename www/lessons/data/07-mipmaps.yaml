title: Mipmaps
text: >
  Rather than average many texels for every pixel, average them in advance. A **mipmap** keeps the texture at
  half its size, a quarter, and so on down to one texel, with odd sizes rounded down. A sample reads the level $d$ whose texels are about as far apart as the screen's
  samples are. ($U$ and $V$ are uv in texels of level 0.)
panels: [screen, texture, inspector]
controls: [level, filter, view]
settings: { tab: pyramid, uv-layout: 'off', follow: 'off', loupe: 'off' }
formulas:
  - L_x = \sqrt{(dU/dx)^2 + (dV/dx)^2} = \live{pixel.stepLengths.0}
  - L_y = \sqrt{(dU/dy)^2 + (dV/dy)^2} = \live{pixel.stepLengths.1}
  - d = \log_2 \max(L_x, L_y) = \live{pixel.log2L}
scenes:
  - name: prefiltering
    label: Pre-filtering
    settings:
      {
        model: floor,
        rotate-x: -14,
        texture: checker,
        light: 'off',
        filter: bilinear,
        versus-filter: mip-nearest,
        pixel-size: 2,
        pin: '0.75,0.34',
      }
    controls: [versus-filter, glide]
    text: >
      Both sides read four texels a pixel. The left reads level 0 and aliases. The right reads a level from which
      the detail that it could not show has already been removed.
  - name: pyramid
    label: The pyramid
    settings: { texture: cat, filter: mip-nearest, scale: 0.4, light: 'off', pin: '0.5,0.5' }
    controls: [scale, level]
    text: >
      Each level has about a quarter of the texels of the one before, so all of them together add only a third. Shrink
      the square and watch the level being read climb.
    formulas:
      - 1 + \tfrac{1}{4} + \tfrac{1}{16} + \tfrac{1}{64} + \dots = \tfrac{4}{3}
  - name: fixed
    label: Fixed levels
    settings: { model: courtyard, filter: bilinear, level: 0, versus-level: 4, pin: '0.4,0.85' }
    controls: [level, versus-level]
    text: >
      No one level suits a whole picture. Level 0 sparkles in the distance, level 4 blurs what is near, and
      level 2 does a little of both.
  - name: computing
    label: Computing d
    settings:
      {
        model: floor,
        rotate-x: -20,
        rotate-y: 25,
        repeat: 0.7,
        filter: nearest,
        follow: 'on',
        sample-dots: 'on',
        tool: inspect,
        pin: '0.3,0.56',
      }
    controls: [filter, follow]
    text: >
      The red lines lead to the next sample on the right, and the next one down. Count the texels along each: the
      longer is $L$, and each doubling of it is one level up. Pick a pixel a little further off, and then choose
      Trilinear.
    challenge: A 1024 × 1024 texture faces the camera and is 128 pixels wide on screen. Which level is read?
    answer: Neighbouring pixels are 8 texels apart, so $d = \log_2 8 = 3$. That level is 128 × 128, one texel for each pixel.
questions: { pyramid: 1, memory: 1, level: 1 }
