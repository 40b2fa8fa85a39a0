import { useEffect, useState, type ReactNode } from "react";
import { RADIANS_PER_DEGREE } from "../../core/math.js";
import type { Crossing } from "../../world/roads/crossings.js";
import type { EditSession } from "../model/editSession.js";
import { Hint } from "./layout.js";
import { useWatched } from "./useWatched.js";

function describe({ kind, x, z, span, heading }: Crossing): string {
  const degrees = Math.round(heading / RADIANS_PER_DEGREE);
  const subject = kind === "ford" ? "A ford lies" : "A bridge is needed";
  return `${subject} at ${Math.round(x)}, ${Math.round(z)}, with a span of ${span.toFixed(1)} m and a heading of ${degrees}°.`;
}

/** Where the road of this number meets water. */
export function CrossingLines({
  session,
  index,
}: {
  readonly session: EditSession;
  readonly index: number;
}): ReactNode {
  const settled = useWatched(session, () => (session.progress === 1 ? session.options : null));
  const [crossings, setCrossings] = useState<readonly Crossing[]>([]);
  useEffect(() => {
    if (!settled) return;
    let isWanted = true;
    const findAsync = async (): Promise<void> => {
      await session.terrain.whenReadyAsync();
      const found = isWanted ? await session.terrain.getCrossingsAsync() : [];
      if (isWanted) setCrossings(found);
    };
    // A failure of the land is reported where it happens.
    findAsync().catch(() => {});
    return () => void (isWanted = false);
  }, [session, settled]);
  return crossings
    .filter(({ edit }) => edit === index)
    .map((crossing, at) => <Hint key={at}>{describe(crossing)}</Hint>);
}
