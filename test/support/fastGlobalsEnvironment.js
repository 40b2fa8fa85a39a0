import { runInContext } from "node:vm";
import { TestEnvironment } from "jest-environment-node";

/** In jest's sandbox every look-up of a global is intercepted, which makes numeric code six times slower. */
export default class FastGlobalsEnvironment extends TestEnvironment {
  async setup() {
    await super.setup();
    // A top-level constant is found before the global object is asked.
    runInContext("const { Math, Number, Float32Array, Float64Array, Int32Array } = globalThis;", this.getVmContext());
  }
}
