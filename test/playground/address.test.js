import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { Address } from "../../playground/shell/address.js";

test("any text survives the address", () => {
  fc.assert(
    fc.property(fc.string({ unit: "grapheme", minLength: 1 }), fc.json(), (seed, options) => {
      const address = new Address(new Address("?demo=walk&view=1").searchWith({ seed, options, view: null }));
      expect([address.get("demo"), String(address.seed), address.get("options"), address.get("view")]).toEqual([
        "walk",
        seed,
        options,
        null,
      ]);
    }),
  );
});

test("a seed is a number only when that changes no land", () => {
  const seeds = ["12", "-0.5", "007", "1e3", "Infinity", ""].map((text) => new Address(`?seed=${text}`).seed);
  expect(seeds).toEqual([12, -0.5, "007", "1e3", "Infinity", 7]);
});

test.each(["{", "[]", "null", "3", '"text"'])("options of %s get an error that shows what is wanted", (text) => {
  expect(() => new Address(`?options=${text}`).options).toThrow(
    /"options" in the address must be a JSON object such as/,
  );
});

test.each(["1,2", "1,2,3,4", "1,2,x", "1,,3", "1,2,Infinity"])("%s is not three numbers", (text) => {
  expect(new Address(`?view=${text}`).numbers("view", 3)).toBeNull();
});
