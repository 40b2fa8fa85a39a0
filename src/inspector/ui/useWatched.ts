import type { Observable } from "@babylonjs/core/Misc/observable.js";
import { useCallback, useSyncExternalStore } from "react";

/** Reads a value of the model, and renders again when it is another. `read` must not build a new object each time. */
export function useWatched<Value>({ onChanged }: { readonly onChanged: Observable<void> }, read: () => Value): Value {
  const subscribe = useCallback(
    (notify: () => void) => {
      const observer = onChanged.add(notify);
      return () => observer.remove();
    },
    [onChanged],
  );
  return useSyncExternalStore(subscribe, read);
}

/** For plain data that is rebuilt with every change of the options: renders again only when it differs. */
export function useWatchedData<Data>(model: { readonly onChanged: Observable<void> }, read: () => Data): Data {
  useWatched(model, () => JSON.stringify(read()));
  return read();
}
