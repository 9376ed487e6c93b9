// The lists from which another of the dropped models or images can be picked.
import { nothing } from 'lit';
import type { Part } from '../widgets/field';
import type { Needs } from './parts';

export const filePickers: (parts: Needs<'store' | 'loader'>) => Part = () => nothing;
