title: Trilinear filtering
text: >
  $d$ changes smoothly across a surface, but levels come in whole numbers. Rounding to the nearest one makes the
  sharpness jump. **Trilinear** filtering reads both levels around $d$, and blends them by its fraction.
panels: [screen, texture]
controls: [view, level-bias, glide, follow]
settings:
  {
    model: floor,
    rotate-x: -24,
    rotate-y: 45,
    texture: checker,
    repeat: 0.55,
    pixel-size: 2,
    level-bias: 1,
    light: 'off',
    loupe: 'off',
    filter: mip-nearest,
    versus-filter: trilinear,
    uv-layout: 'off',
    pin: '0.7,0.26',
  }
formulas:
  - d = \live{pixel.level} \qquad t = d - \lfloor d \rfloor = \live{fraction.d}
  - f = \mathrm{lerp}(t, f_{\lfloor d \rfloor}, f_{\lfloor d \rfloor + 1})
  - \live{pixel.reads:0}\ \text{texel reads}, \quad \live{pixel.lerps:0}\ \text{lerps}
scenes:
  - name: bands
    label: The bands
    text: >
      On the left, look for the lines across the floor where crisp turns to blurred. Switch on Glide: they stay put
      while the floor moves through them. On the right they are gone. A level bias of 1 makes them plainer here.
    challenge: Trilinear takes 8 reads and 7 lerps. Where do the 7 come from, and when can it do with less?
    answer: >
      Three lerps on each of two levels, and one between them. When $d$ is a whole number, as it is all over a
      magnified texture, the second level has no weight and 4 reads will do.
  - name: levels
    label: Levels as colour
    settings: { view: level }
    text: 'The level being read, as a colour: steps on the left, and a continuous $d$ on the right. It includes the level bias.'
  - name: courtyard
    label: In a scene
    settings:
      {
        model: courtyard,
        rotate-x: 2,
        rotate-y: 7,
        repeat: 1,
        pixel-size: 1,
        level-bias: 0,
        view: level,
        pin: '0.6,0.8',
      }
    text: The level rises with distance, with slant, and with how finely a texture is tiled.
questions: { trilinear: 1 }
