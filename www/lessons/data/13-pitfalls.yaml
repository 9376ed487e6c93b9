title: Pitfalls
text: >
  Five mistakes that real renderers make. Each has the **wrong** picture on the left and the **right** one beside it.
  Drag the handle between them, and learn to know the cause by its look.
panels: [screen, texture]
settings: { light: 'off', uv-layout: 'off', loupe: 'off', follow: 'off' }
scenes:
  - name: srgb
    label: Dark distance
    settings:
      { model: floor, rotate-x: -14, texture: checker, filter-space: srgb, versus-filter-space: linear }
    controls: [filter-space, view]
    text: |
      **Symptom.** The floor darkens towards the horizon.
      **Cause.** The stored sRGB codes are averaged. Black and white give 128, which has only a fifth of white's light; half of the light is 188.
      **Cure.** Decode to linear light, filter, and encode last.
    challenge: Which parts of the floor look the same on both sides, and why?
    answer: >
      The insides of the near checks. All of a sample's taps have one colour there, and the average of equal codes is that
      code in any space. The mistake shows only where a filter mixes different colours.
  - name: fringes
    label: Dark fringes
    settings:
      {
        texture: netting,
        background: '#f2d98c',
        scale: 1.2,
        repeat: 0.5,
        level: 1,
        alpha: straight,
        versus-alpha: premultiplied,
      }
    controls: [alpha, background]
    text: |
      **Symptom.** Pale wires on a pale ground have dark rims.
      **Cause.** Transparent texels have a colour too, here black. With straight alpha, the filter mixes it in as if it could be seen.
      **Cure.** Multiply colour by alpha before filtering.
  - name: cut-outs
    label: Thinning cut-outs
    settings:
      { model: floor, rotate-x: -14, texture: netting, repeat: 3, cut-out: 'on', versus-cut-out: 'off' }
    controls: [cut-out, level-bias]
    text: |
      **Symptom.** The netting thins, and then vanishes short of the horizon.
      **Cause.** A cut-out keeps a sample only where alpha is at least ½. The wires cover a third, so on coarse levels no texel passes.
      **Cure.** Blend by alpha, as on the right, or scale each level's alpha until as much of it passes as of level 0.
  - name: atlas
    label: Bleeding charts
    settings: { model: atlas, level: 5, versus-level: 2 }
    controls: [level, uv-layout]
    text: |
      **Symptom.** Colours from elsewhere on the model creep in along the edges, as they do when it is far away.
      **Cause.** On a coarse level, one texel covers parts of several charts.
      **Cure.** Leave gutters between the charts, and read no level whose texels are wider than those.
  - name: edge
    label: Leaking edges
    settings: { texture: gradient, scale: 0.85, level: 6, wrap: repeat, versus-wrap: clamp }
    controls: [wrap, level]
    text: |
      **Symptom.** Each side of the square is tinted by the opposite one.
      **Cause.** Within half a texel of the edge, taps fall outside the image, and **repeat** fetches them from the other side. A coarse level makes that band wide.
      **Cure.** Clamp a texture that is not meant to tile.
questions: { picture: 3 }
