import { expect, test } from "@jest/globals";
import { openPage } from "./harness/index.js";

test("the harness reads pixels from both engines, and fails a page that logs an unexpected error", async () => {
  const { call, close } = await openPage("harness", { allowedErrors: [/foreseen/] });
  try {
    expect(await call("clearToRed", "webgl2")).toEqual({ isWebGPU: false, pixel: [255, 0, 0, 255] });
    expect(await call("clearToRed", "webgpu")).toEqual({ isWebGPU: true, pixel: [255, 0, 0, 255] });
    await call("logError", "foreseen");
    await call("logError", "a surprise");
  } finally {
    await expect(close()).rejects.toThrow(/^The page had problems:\nConsole: a surprise[^\n]*$/);
  }
});
