title: The uses of texture
text: >
  A texture is any function over a surface, stored as samples. Colour is only the first use. Every map here goes
  through the same filters; pick a pixel to see its taps.
panels: [screen, texture]
settings: { uv-layout: 'off' }
scenes:
  - name: bumps
    label: Normals and displacement
    settings:
      {
        model: sphere,
        rotate-x: -18,
        scale: 0.62,
        texture: grey,
        material: normal,
        versus-material: displacement,
        shadow: 'on',
        light-azimuth: -12,
        light-elevation: 62,
      }
    controls: [map, light-azimuth, light-elevation, relief]
    text: >
      On the left, a normal map only changes how the light falls: the outline and the shadow are still a smooth
      ball's. On the right, the same heights move the vertices of a finely diced mesh.
    challenge: How can you tell a normal map from real bumps, in a single picture?
    answer: >
      Look at the outline and at the shadow. A normal map cannot change which pixels the model covers, nor let one
      bump hide another.
  - name: layers
    label: Layers
    settings: { model: sphere, rotate-x: -8, texture: gradient, material: layered }
    controls: [map, layer-base, layer-logo, layer-scratches, layer-gloss, light-azimuth]
    text: >
      One material from four maps: a colour, a logo with alpha, scratches, and gloss, which sets how strong the
      highlight is.
  - name: occlusion
    label: Occlusion
    settings:
      {
        model: atlas,
        material: occlusion,
        rotate-x: -22,
        rotate-y: -12,
        occlusion: 'on',
        versus-occlusion: alone,
      }
    controls: [map, occlusion, versus-occlusion]
    text: >
      Light can be worked out in advance and stored. This map was baked just now, by casting rays from every texel
      to see how much of its sky is hidden.
  - name: environment
    label: Environment
    settings: { model: sphere, material: environment }
    controls: [model, filter]
    text: >
      The map is a panorama, looked up by the direction in which the line of sight is mirrored. The mesh's uv plays
      no part. Point at or tap the ball to find each reflection's source.
    formulas:
      - \mathbf{r} = \mathbf{v} - 2\,(\mathbf{v} \cdot \mathbf{n})\,\mathbf{n}
  - name: solid
    label: Solid
    settings: { model: cube, material: solid }
    controls: [model, filter]
    text: >
      A 3D texture is looked up by position, as if the model were carved from it. There are no seams, and the rings
      run on from face to face.
  - name: scene
    label: A whole scene
    settings: { model: courtyard, filter: anisotropic }
    controls: [view, filter, wireframe]
    text: >
      Seven small textures cover all of this. Point at or tap a surface to see its own. The leaves are flat cards, cut out
      by their texture's alpha.
questions: { memory: 2 }
