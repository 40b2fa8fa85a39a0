/** Milliseconds of work between two chances for the page to draw. */
const SLICE = 6;

/** Work that yields wherever it can be put aside. */
export type Sliced<Result> = Generator<void, Result>;

/** Does the work a slice at a time, in tasks of their own. Gives null if it stops being wanted. */
export async function runSlicedAsync<Result>(work: Sliced<Result>, isWanted: () => boolean): Promise<Result | null> {
  for (;;) {
    await new Promise((resolve) => setTimeout(resolve));
    if (!isWanted()) return null;
    const deadline = performance.now() + SLICE;
    do {
      const step = work.next();
      if (step.done) return step.value;
    } while (performance.now() < deadline);
  }
}
