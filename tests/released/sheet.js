// What the recording of a release and its test share. The pictures lie on one sheet, in reading order.
import { OBJ, png } from '../support/files.js';

export const SIDE = 32;
export const COLUMNS = 16;
export const SMALL = { width: SIDE, height: SIDE };

/** Loaded one after the other, so that `custom` is a value like any other. */
export const FILES = [{ 'a.obj': OBJ }, { 'ramp.png': png(16, 16, (x, y) => [16 * x, 200, 16 * y, 255]) }];

export const cornerOf = (index) => [(index % COLUMNS) * SIDE, Math.floor(index / COLUMNS) * SIDE];
