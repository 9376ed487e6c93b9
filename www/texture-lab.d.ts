// The public JavaScript interface of dist/texture-lab.js.

/** Settings by name; see docs/settings.md. */
export type Settings = Record<string, string | number | boolean | undefined>;

export interface LoadResult {
  warnings: string[];
  triangles: number;
  textures: number;
}

export interface Geometry {
  /** x, y, z and w of each vertex, in OpenGL's clip space. */
  clip: Float32Array;
  /** u and v of each vertex, after `repeat`. */
  uvs: Float32Array;
  /** Three for each triangle. */
  indices: Uint32Array;
}

/** Calls take effect in the order in which they are made. */
export interface Lab {
  /** On failure it rejects with an Error that names the file and the cause, and the lab is as it was. */
  load(files: Iterable<File>): Promise<LoadResult>;
  /** Settings left out take their defaults. The image is the caller's to keep. */
  render(settings?: Settings): Promise<ImageData>;
  /** The mesh of the last render. */
  geometry(): Promise<Geometry>;
  /** Frees the lab's memory. Unfinished and later calls reject. */
  dispose(): void;
}

declare global {
  var TextureLab: { create(): Promise<Lab> };
}
