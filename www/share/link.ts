// A link to the current state.
import type { Figure } from '../figure';
import { writeFragment } from '../state/link';
import { copy } from './download';

export async function copyLink(figure: Figure): Promise<void> {
  const link = location.href.replace(/#.*/, '') + writeFragment(figure.store.chosen);
  const copied = (await copy(link)) ? 'The link is copied.' : `Copy this link: ${link}`;
  figure.notify('info', copied, ...(figure.drawing.isEmpty ? [] : ['Your drawing is not in the link.']));
}
