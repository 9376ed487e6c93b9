title: Magnification
text: >
  Under magnification, samples fall between texel centres, and the filter must make up what lies there. That is
  reconstruction, and the plots show it along one row. Pick another pixel to plot another.
diagram: reconstruction
panels: [screen, texture]
controls: [filter, versus-filter, scale]
settings:
  {
    texture: cat,
    light: 'off',
    repeat: 0.2,
    offset-u: 0.17,
    offset-v: 0.52,
    scale: 1.4,
    loupe: 'off',
    uv-layout: 'off',
    pin: '0.44,0.235',
  }
formulas:
  - \mathrm{lerp}(x, v_0, v_1) = v_0 + x\,(v_1 - v_0)
  - u_0 = \mathrm{lerp}(\live{fraction.s}, u_{00}, u_{10})
  - u_1 = \mathrm{lerp}(\live{fraction.s}, u_{01}, u_{11})
  - f(x, y) = \mathrm{lerp}(\live{fraction.t}, u_0, u_1)
scenes:
  - name: bilinear
    label: Bilinear against nearest
    settings: { filter: bilinear, versus-filter: nearest }
    text: >
      Nearest copies one texel, and shows its square. Bilinear blends the four around the sample: two lerps by
      the fraction $s$ across, then one by $t$ upwards.
  - name: bicubic
    label: Bicubic against bilinear
    settings: { filter: bicubic, versus-filter: bilinear }
    text: >
      Bilinear has a kink at every texel, which shows as faint crosses. Bicubic reads 16 texels and passes a
      smooth curve through them. Its negative weights, in yellow, sharpen edges.
    formulas:
      - f(x, y) = \sum_{i, j} k(i - s)\,k(j - t)\,u_{ij}
    challenge: Which of the three filters can give a value darker than every texel that it reads?
    answer: >
      Only bicubic. The others have no negative weights, so their result lies between their texels. Look for the
      small overshoot beside a steep edge in its plot.
questions: { bilinear: 1, picture: 4 }
