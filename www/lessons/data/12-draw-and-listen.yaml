title: Draw and listen
text: >
  Texture mapping warps an image twice: on to the surface, and then through the camera. Draw in either view, and
  the stroke shows in both. Then hear the warp: the topmost red in each column sets the pitch.
panels: [screen, texture, inspector]
controls: [tool, listen, rotate-y, filter]
settings: { texture: tune, tool: draw, tab: sound, light: 'off', uv-layout: 'off' }
formulas:
  - \text{pitch} = 150 \times 6^{\,\text{height}}\ \text{Hz}
scenes:
  - name: draw
    label: Draw a square
    settings: { rotate-x: 55, scale: 0.72, shape: rectangle, brush-color: '#1f56c9' }
    panels: [screen, texture]
    controls: [tool, rotate-x, rotate-y, model]
    formulas: []
    text: >
      Drag out a square on the tilted model, and see what shape the texture needs for that. Then draw one on the
      texture.
  - name: tune
    label: Bend a tune
    settings: { rotate-x: 0, rotate-y: 45, rotate-z: 20, scale: 0.62 }
    text: >
      In the texture the red line is level, and plays one note. On screen it slopes, and plays a slide. Draw a tune
      above it, and listen to both.
  - name: aliasing
    label: Hear aliasing
    settings:
      {
        texture: zone-plate,
        scale: 1,
        width: 200,
        height: 200,
        filter: nearest,
        tool: inspect,
        follow: 'off',
        pin: '0.5,0.5',
      }
    controls: [listen, filter]
    formulas: []
    text: >
      Listen to the pinned row: its brightness is played as a waveform. Outwards from the centre the true pitch only
      rises. Under Nearest it folds back down, and under Trilinear it fades.
    challenge: Why does the pitch turn round at 900 Hz?
    answer: >
      The row is played at 1,800 pixels a second, and a cycle needs at least two pixels. Anything finer has the same
      samples as a slower wave, and is heard as that wave.
questions: { picture: 5 }
