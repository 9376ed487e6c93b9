// Runs in the page: makes a GLB file of Sponza's size and kind. It has 262,000 triangles, 25 materials of which
// three are cut-outs, and 69 images of 1024²: 25 of colours, 24 of normals and 20 of roughness.
export async function makeHall() {
  let seed = 1;
  const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
  const chunks = [];
  const gltf = { asset: { version: '2.0' }, bufferViews: [], accessors: [], images: [], textures: [] };
  let length = 0;

  function view(bytes) {
    const padding = new Uint8Array(-bytes.byteLength & 3);
    chunks.push(bytes, padding);
    gltf.bufferViews.push({ buffer: 0, byteOffset: length, byteLength: bytes.byteLength });
    length += bytes.byteLength + padding.length;
    return gltf.bufferViews.length - 1;
  }

  function accessor(numbers, size) {
    const array = size === 1 ? new Uint32Array(numbers) : new Float32Array(numbers);
    const shape = { componentType: size === 1 ? 5125 : 5126, type: size === 1 ? 'SCALAR' : `VEC${size}` };
    return gltf.accessors.push({ bufferView: view(array), count: array.length / size, ...shape }) - 1;
  }

  /** Bricks of about `color`, with grain. A cut-out has holes for its joints. */
  async function texture(color, isCutOut) {
    const image = new ImageData(1024, 1024);
    for (let i = 0; i < 1024 * 1024; i++) {
      const isJoint = (i & 127) < 20 || ((i >> 10) & 63) < 12;
      const shift = 24 * random() - (isJoint ? 44 : 12);
      for (let channel = 0; channel < 3; channel++) image.data[4 * i + channel] = color[channel] + shift;
      image.data[4 * i + 3] = isCutOut && isJoint ? 0 : 255;
    }
    const canvas = new OffscreenCanvas(1024, 1024);
    canvas.getContext('2d').putImageData(image, 0, 0);
    const file = await canvas.convertToBlob({ type: isCutOut ? 'image/png' : 'image/jpeg', quality: 0.9 });
    const source = gltf.images.push({ bufferView: view(await file.arrayBuffer()), mimeType: file.type }) - 1;
    return { index: gltf.textures.push({ source }) - 1 };
  }

  gltf.materials = [];
  for (let i = 0; i < 25; i++) {
    const isCutOut = i >= 22;
    const color = [0, 1, 2].map(() => 90 + 140 * random());
    gltf.materials.push({
      pbrMetallicRoughness: {
        baseColorTexture: await texture(color, isCutOut),
        metallicRoughnessTexture: i < 20 ? await texture([0, 180, 0]) : undefined,
      },
      normalTexture: i < 24 ? await texture([128, 128, 243]) : undefined,
      alphaMode: isCutOut ? 'MASK' : 'OPAQUE',
      doubleSided: true,
    });
  }

  const primitives = [];
  /** `at` takes (s, t) in the unit square to a position and a normal. The texture repeats `tiles` times. */
  function patch(material, columns, rows, tiles, at) {
    const lists = { positions: [], normals: [], uvs: [], indices: [] };
    for (let j = 0; j <= rows; j++) {
      for (let i = 0; i <= columns; i++) {
        const [position, normal] = at(i / columns, j / rows);
        lists.positions.push(...position);
        lists.normals.push(...normal);
        lists.uvs.push((tiles[0] * i) / columns, (tiles[1] * j) / rows);
        const here = j * (columns + 1) + i;
        const below = here - columns - 1;
        if (i > 0 && j > 0) lists.indices.push(below - 1, below, here, below - 1, here, here - 1);
      }
    }
    const attributes = {
      POSITION: accessor(lists.positions, 3),
      NORMAL: accessor(lists.normals, 3),
      TEXCOORD_0: accessor(lists.uvs, 2),
    };
    primitives.push({ attributes, indices: accessor(lists.indices, 1), material });
  }

  // In metres: 30 long, 18 wide and 12 high, with two storeys of columns along the open middle.
  patch(0, 10, 10, [10, 6], (s, t) => [
    [30 * s - 15, 0, 9 - 18 * t],
    [0, 1, 0],
  ]);
  for (const side of [-1, 1]) {
    patch(1, 10, 10, [10, 4], (s, t) => [
      [30 * s - 15, 12 * t, 9 * side],
      [0, 0, -side],
    ]);
    patch(2, 10, 10, [6, 4], (s, t) => [
      [15 * side, 12 * t, 18 * s - 9],
      [-side, 0, 0],
    ]);
    for (const height of [5, 12])
      patch(3, 10, 10, [10, 2], (s, t) => [
        [30 * s - 15, height, (4 + 5 * t) * side],
        [0, 1, 0],
      ]);
    for (let i = 0; i < 20; i++) {
      const x = 2.8 * (i % 10) - 12.6;
      const floor = i < 10 ? 0 : 5;
      patch(4 + (i % 9), 48, 40, [1, 2], (s, t) => {
        const [cos, sin] = [Math.cos(2 * Math.PI * s), Math.sin(2 * Math.PI * s)];
        return [
          [x + 0.4 * cos, floor + (i < 10 ? 5 : 7) * t, 4 * side - 0.4 * sin],
          [cos, 0, -sin],
        ];
      });
      if (i % 10 === 9) continue;
      // A curtain, or some leaves, between this column and the next.
      patch(13 + ((i + 3 * side + 12) % 12), 48, 31, [1, 1], (s, t) => [
        [x + 0.4 + 2 * s, floor + 1 + 3 * t, 4 * side + 0.1 * Math.sin(25 * s)],
        [-1.25 * Math.cos(25 * s), 0, 1].map((part) => part / Math.hypot(1.25 * Math.cos(25 * s), 1)),
      ]);
    }
  }

  Object.assign(gltf, { buffers: [{ byteLength: length }], meshes: [{ primitives }] });
  Object.assign(gltf, { nodes: [{ mesh: 0 }], scenes: [{ nodes: [0] }] });
  const text = JSON.stringify(gltf);
  const json = text.padEnd(4 * Math.ceil(text.length / 4));
  const words = (...numbers) => new Uint32Array(numbers);
  const parts = [
    'glTF',
    words(2, 28 + json.length + length, json.length),
    'JSON',
    json,
    words(length),
    'BIN\0',
  ];
  const href = URL.createObjectURL(new Blob([...parts, ...chunks]));
  Object.assign(document.createElement('a'), { href, download: 'hall.glb' }).click();
}
