title: Barycentric coordinates
text: >
  A **texture** is an image laid over a mesh. Its pixels are called **texels**, and a position in it is called
  **uv**. A mesh stores uv, and colours, only at its vertices. For a point $\mathbf{x}$ in between, write
  $\mathbf{x}$ as a mix of the three corners, and mix their values in the same proportions $\alpha$, $\beta$ and
  $\gamma$. Drag the corners and the point.
diagram: barycentric
panels: []
controls: []
formulas:
  - \mathbf{x} = \alpha\,\mathbf{a} + \beta\,\mathbf{b} + \gamma\,\mathbf{c}
  - \alpha = \frac{A_A}{A} = \frac{\live{areas.0}}{\live{area}} = \live{weights.0:3}
  - \beta = \live{weights.1:3} \qquad \gamma = \live{weights.2:3}
scenes:
  - name: areas
    label: Worked example
    text: >
      $\mathbf{x}$ cuts the triangle into three. A corner's weight is the share of the piece **opposite** it,
      so the three weights always sum to 1.
  - name: distances
    label: Distances
    settings: { points: '0,0,4.6,0.6,1.2,4.4,2.2,1.6' }
    text: >
      A weight is also how far $\mathbf{x}$ is from the opposite side, over how far the corner is. It rises
      steadily from 0 on that side to 1 at the corner.
    formulas:
      - \beta = \frac{\text{distance of }\mathbf{x}\text{ from }\mathbf{ca}}{\text{distance of }\mathbf{b}\text{ from }\mathbf{ca}}
      - = \frac{\live{distances.1}}{\live{heights.1}} = \live{weights.1:3}
  - name: outside
    label: Outside
    settings: { points: '0,0,4,0,0,4,3,3' }
    text: >
      Beyond a side, that side's piece has turned over and its area counts as negative. Testing the three
      signs is how a rasterizer decides whether a **sample**, the point at which it
      works out a pixel's colour, is covered.
    challenge: Where is $\alpha$ exactly 0? And where are two of the weights negative at once?
    answer: >
      $\alpha = 0$ all along the line through $\mathbf{b}$ and $\mathbf{c}$. Two weights are negative in the wedge
      behind a corner, between the extensions of its two sides: with the worked example, try $(-0.5, -0.5)$.
questions: { barycentric: 1 }
