// On the full page: the title says where the student is, and the browser remembers it.
import { watch } from '../core/signals';
import type { Navigation } from '../state/navigation';
import { progress } from '../state/progress';
import type { Store } from '../state/store';

function titleOf(store: Store): string | undefined {
  if (store.lesson) return store.lesson.title;
  if (store.question) return `Practice: ${store.label('question')}`;
  return store.leaf && (store.leaf === 'contents' ? 'Lessons' : 'Worksheet');
}

export function followCourse(store: Store, navigation: Navigation, life: AbortSignal): void {
  const { title } = document;
  life.addEventListener('abort', () => (document.title = title));
  watch(life, () => {
    document.title = [titleOf(store), title].filter(Boolean).join(' · ');
  });
  let last = navigation.stop;
  watch(life, () => {
    const { stop } = navigation;
    if (stop && stop !== last) {
      if (stop.scene) progress.tick(stop.name);
      progress.moveTo(stop);
    }
    last = stop;
  });
}
