import { Logger } from "@babylonjs/core/Misc/logger.js";
import type { Observable } from "@babylonjs/core/Misc/observable.js";

/** An observer that throws must not leave a swap of chunks half done. */
export function notifySafely<Value>(observable: Observable<Value>, value: Value): void {
  try {
    observable.notifyObservers(value);
  } catch (error) {
    Logger.Error(`An observer of the terrain threw: ${(error as Error)?.stack ?? String(error)}`);
  }
}
