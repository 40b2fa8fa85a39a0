import { afterAll, beforeAll, expect, test } from "@jest/globals";
import { openPage } from "./harness/index.js";

const STRICT_PAGE = `<!doctype html><meta http-equiv="Content-Security-Policy" content="worker-src 'self'" />
<link rel="icon" href="data:," /><canvas></canvas><script src="page.js"></script>`;
const SETTINGS = {
  viewport: { width: 320, height: 180 },
  files: { "/strict.html": STRICT_PAGE },
  allowedErrors: [/CONTEXT_LOST/, /Content Security Policy/],
};
let opened;
beforeAll(async () => (opened = await openPage("flight", SETTINGS)));
afterAll(() => opened.close());

test.each([
  { kind: "webgl2", isRightHanded: true },
  { kind: "webgpu", isRightHanded: false },
])("in flight no background shows through the ground: %o", async (settings) => {
  const { pictures, swaps, holesWithoutNearChunks, workers } = await opened.call("flyOver", settings);
  expect(pictures.map(({ holes }) => holes)).toEqual(pictures.map(() => 0));
  expect(Math.min(...pictures.map(({ groundShare }) => groundShare))).toBeGreaterThan(0.3);
  expect(swaps).toBeGreaterThan(10);
  expect(holesWithoutNearChunks).toBeGreaterThan(100);
  expect(workers).toBeGreaterThan(0);
});

test("after a lost context, with an edit in the meantime, the picture comes back", async () => {
  const { holes, groundShare, difference } = await opened.call("loseContext");
  expect([holes, groundShare > 0.3]).toEqual([0, true]);
  expect(difference).toBeLessThan(0.002);
});

test("the ground casts shadows, and each cascade draws only the chunks that it needs", async () => {
  const { shadowedShare, differenceByCulling, drawCallShare } = await opened.call("castShadows");
  expect(shadowedShare).toBeGreaterThan(0.02);
  expect(differenceByCulling).toBe(0);
  expect(drawCallShare).toBeLessThan(0.8);
});

test("with large-world rendering, a view 1,000 km out is the same as at the origin", async () => {
  const { holes, groundShare, distance, difference } = await opened.call("viewFarOut", "webgl2");
  expect([holes, groundShare > 0.3, distance > 1_000_000]).toEqual([0, true, true]);
  expect(difference).toBeLessThan(0.002);
});

test("workers that are blocked by a policy, crash or hang give way to the main thread and the same land", async () => {
  const normal = await opened.call("build");
  expect([normal.errors, normal.workers > 0]).toEqual([[], true]);
  const fallback = (cause) => ({ heights: normal.heights, workers: 0, errors: [expect.stringMatching(cause)] });
  expect(await opened.call("build", "throw new Error('broken')")).toEqual(fallback(/main thread.*broken/));
  expect(await opened.call("build", "for (;;);")).toEqual(fallback(/main thread.*no answer/));

  await opened.page.goto(new URL("strict.html", opened.page.url()).href);
  expect(await opened.call("build")).toEqual(fallback(/main thread.*worker-src/));
});
