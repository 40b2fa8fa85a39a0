import { sharedCode } from "./sharedCode.js";

function namedFunction(): () => void {
  const named = (): void => {};
  return named;
}

/** A bundler that keeps names wraps each function in a helper of its own, which the worker needs a stand-in for. */
function nameKeeper(): string {
  const helper = /([\w$]+)\(\s*\(\)\s*=>/.exec(String(namedFunction))?.[1];
  return helper ? `const ${helper} = (named) => named;` : "";
}

/** Starts workers from a Blob, which needs nothing of the user's bundler or server. Null where there can be none. */
export function inlineWorkerFactory(): (() => Worker) | null {
  if (!sharedCode || typeof Worker === "undefined") return null;
  return () => {
    const source = `"use strict"; ${nameKeeper()} const sharedValues = []; (${sharedCode})(sharedValues); sharedValues[0]();`;
    const url = URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
    try {
      return new Worker(url, { name: "terrain" });
    } finally {
      URL.revokeObjectURL(url);
    }
  };
}
