title: Perspective-correct interpolation
text: >
  Equal steps on screen are not equal steps along a surface that recedes. So $u$, the position across the texture, is not linear on screen,
  but $u/w$ and $1/w$ are, where $w$ is the depth. A rasterizer interpolates those two, and divides at
  every sample.
diagram: edge
panels: [screen]
controls: [edge-w0, edge-w1, edge-alpha]
settings:
  {
    rotate-x: 58,
    scale: 1,
    texture: checker,
    repeat: 0.5,
    light: 'off',
    filter: anisotropic,
    interpolation: affine,
  }
formulas:
  - \frac{1}{w} = \frac{1 - \alpha}{\live{settings.edge-w0:1}} + \frac{\alpha}{\live{settings.edge-w1:1}} = \live{edge.invW:3}
  - u = \frac{u/w}{1/w} = \frac{\live{edge.uOverW:3}}{\live{edge.invW:3}} = \live{edge.u:3}
scenes:
  - name: compare
    label: Both ways
    settings: { versus-interpolation: perspective }
    text: >
      On the left, uv is interpolated in screen space, and the checks kink at the diagonal. On the right they
      shrink with distance, as they should. Below, an edge runs from $w = 1$ to $w = 9$: half way along it on
      screen, $u$ has only reached 0.1.
    challenge: With $w$ from 1 to 9, where on screen does the middle of the edge, $u = 0.5$, appear?
    answer: >
      At $\alpha = 0.9$. The whole far half of the edge is squeezed into the last tenth of its length on screen.
  - name: affine
    label: Affine alone
    settings: { wireframe: 'on' }
    text: >
      Each triangle gets an evenly spaced copy of its half of the texture, and the two halves disagree. Drag
      the square to face you and the error vanishes.
  - name: correct
    label: Correct alone
    settings: { interpolation: perspective }
    text: With the division, straight lines stay straight, and nothing shows where the triangles meet.
questions: { perspective: 1 }
