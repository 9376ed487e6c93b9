// The events that pass between a figure and the page around it.
import { droppedFiles } from '../files/dropped';
import type { Loader } from '../files/loader';

/** A presenter's clicker sends these, and should turn the slide even after a click on a figure. */
export const CLICKER_KEYS = ['PageUp', 'PageDown'];

/** Slide decks listen on the document. Keys and swipes that are meant for a control must not reach them. */
export function containEvents(root: ShadowRoot): void {
  for (const type of ['keydown', 'keypress', 'keyup']) {
    root.addEventListener(type, (event) => {
      const isField = (event.target as Element).matches('input, select, textarea');
      if (isField || !CLICKER_KEYS.includes((event as KeyboardEvent).key)) event.stopPropagation();
    });
  }
  for (const type of ['pointerdown', 'pointermove', 'touchstart', 'touchmove']) {
    const contain = (event: Event): void => {
      if ((event.target as Element).closest('.stage, .point, input, textarea')) event.stopPropagation();
    };
    root.addEventListener(type, contain, { passive: true });
  }
}

/** Takes files that are dropped on the element, or pasted while it has the focus or is the whole page. */
export function acceptFiles(
  element: HTMLElement,
  loader: Loader,
  fullPage: boolean,
  signal: AbortSignal,
): void {
  const mark = (isOver: boolean): void =>
    void element.shadowRoot?.querySelector('.lab')?.classList.toggle('dropping', isOver);
  const take = (event: DragEvent): DataTransfer | undefined => {
    if (!event.dataTransfer?.types.includes('Files')) return undefined;
    event.preventDefault();
    return event.dataTransfer;
  };
  element.addEventListener('dragover', (event) => mark(Boolean(take(event))), { signal });
  element.addEventListener('dragleave', () => mark(false), { signal });
  const drop = (event: DragEvent): void => {
    const transfer = take(event);
    mark(false);
    if (transfer) loader.open(droppedFiles(transfer));
  };
  element.addEventListener('drop', drop, { signal });
  const paste = (event: ClipboardEvent): void => {
    const files = [...(event.clipboardData?.files ?? [])];
    if (files.length === 0 || !(fullPage || element.matches(':focus-within'))) return;
    event.preventDefault();
    loader.open(files);
  };
  document.addEventListener('paste', paste, { signal });
}
