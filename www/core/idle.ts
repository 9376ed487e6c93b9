// Whether the page's figures have finished all that they were asked for. The tests and the benchmark wait
// for this. Anything that goes on after the event which caused it must be counted here.

let unfinished = 0;
let changes = 0;
const waiting: (() => void)[] = [];

/** Counts work as unfinished until the function that this returns is called, once. */
export function begin(): () => void {
  unfinished++;
  changes++;
  return () => {
    unfinished--;
    if (unfinished === 0) for (const resume of waiting.splice(0)) resume();
  };
}

export function track<T>(work: Promise<T>): Promise<T> {
  return work.finally(begin());
}

/** For what an observer has found. It may change the layout, which other observers must then hear of. */
export function noteChange(): void {
  changes++;
}

/**
 * Sizes and visibility are reported once a frame. A new IntersectionObserver always gets a first report, in
 * the last of that frame's tasks; the timer lets the rest of that task run.
 */
function observersHaveReported(): Promise<void> {
  return new Promise((resolve) => {
    const observer = new IntersectionObserver(() => {
      observer.disconnect();
      setTimeout(resolve);
    });
    observer.observe(document.documentElement);
  });
}

/** Resolves when no work is left, and laying out its results has caused none. Spin and Glide never end. */
export async function idle(): Promise<void> {
  for (;;) {
    while (unfinished > 0) await new Promise<void>((resume) => waiting.push(resume));
    const before = changes;
    await observersHaveReported();
    if (changes === before) return;
  }
}
