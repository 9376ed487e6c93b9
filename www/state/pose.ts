// The pose that each model opens in when a link or a tag says nothing about rotation or scale.
import type { Values } from 'texture-lab:core';

export const POSE = ['rotate-x', 'rotate-y', 'rotate-z', 'scale'];

const HOME: Record<string, Values> = {
  square: { 'rotate-x': 48, 'rotate-z': 18, scale: 0.76 },
  triangle: { scale: 0.8 },
  cube: { 'rotate-x': -26, 'rotate-y': -34, scale: 0.94 },
  sphere: { 'rotate-x': -18 },
  cylinder: { 'rotate-x': -28 },
  torus: { 'rotate-x': 48 },
  atlas: { 'rotate-x': -22, 'rotate-y': -28, scale: 1 },
  courtyard: { 'rotate-x': 2, 'rotate-y': 7 },
  custom: { 'rotate-x': -15, 'rotate-y': -30 },
  floor: { 'rotate-x': -14 },
};

export function homePose(model: string): Values {
  return HOME[model] ?? {};
}

/** Whether the camera is in the model rather than in front of it; poses do not carry over to those. */
export function isPlace(model: string): boolean {
  return model === 'floor' || model === 'courtyard';
}

/** The same angle, from −180 to 180, in tenths of a degree so that links stay short. */
export function tidyAngle(degrees: number): number {
  return Math.round((degrees - 360 * Math.round(degrees / 360)) * 10) / 10;
}
