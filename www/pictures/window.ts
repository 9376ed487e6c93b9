// Between a view's device pixels and the part of texture space that it shows.
import type { Point, Window } from 'texture-lab:core';

export function toDevice({ low, high, width, height }: Window, [u, v]: Point): Point {
  return [((u - low[0]) / (high[0] - low[0])) * width, ((high[1] - v) / (high[1] - low[1])) * height];
}

export function toUv({ low, high, width, height }: Window, [x, y]: Point): Point {
  return [low[0] + (x / width) * (high[0] - low[0]), high[1] - (y / height) * (high[1] - low[1])];
}
