import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { planSwaps } from "../../../src/meshing/lod/planSwaps.js";

test("a merge out of view goes before any split, so that a busy flight frees what it leaves behind", () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 100_000 }), (priority) => {
      const children = [0, 1, 2, 3].map(() => ({ isFresh: true, children: [] }));
      const ahead = { data: {}, isFresh: true, isSplit: true, children, priority, exposure: 1 };
      const behind = { data: {}, isFresh: true, isOpen: true, children, priority: 0, exposure: 0 };
      const swaps = planSwaps([ahead, behind], (node) => node.data, false);
      expect(swaps.map(({ kind }) => kind)).toEqual(["merge", "split"]);
    }),
  );
});
