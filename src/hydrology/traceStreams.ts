import type { Flow } from "./flow.js";

/** A stream as the cells that it runs through, from its source to the cell where it joins another or ends. */
export interface Stream {
  readonly cells: readonly number[];
  /** The index of the stream that it joins, always an earlier one, or -1. */
  readonly into: number;
}

/**
 * The streams that gather at least `leastCells` of catchment. At a fork the larger branch keeps the name,
 * and each is followed up to a quarter of that catchment, so that it starts as a brook.
 */
export function traceStreams(flow: Flow, leastCells: number): Stream[] {
  const { catchments, order, flowingCount } = flow;
  const donors = new Map<number, number[]>();
  const mouths: { cell: number; donor: number; into: number }[] = [];
  for (let k = 0; k < flowingCount; k++) {
    const cell = order[k];
    if (catchments[cell] < leastCells / 4) continue;
    const receiver = flow.receiverOf(cell);
    if (flow.receiverOf(receiver) === receiver) {
      if (catchments[cell] >= leastCells) mouths.push({ cell: receiver, donor: cell, into: -1 });
    } else if (!donors.get(receiver)?.push(cell)) donors.set(receiver, [cell]);
  }
  mouths.sort((a, b) => catchments[b.donor] - catchments[a.donor] || a.donor - b.donor);

  const streams: Stream[] = [];
  for (const { cell: mouth, donor, into } of mouths) {
    const cells = [mouth, donor];
    for (let branches = donors.get(donor); branches;) {
      const fork = cells[cells.length - 1];
      const main = branches.reduce((a, b) => (catchments[b] > catchments[a] ? b : a));
      for (const branch of branches) {
        if (branch !== main && catchments[branch] >= leastCells)
          mouths.push({ cell: fork, donor: branch, into: streams.length });
      }
      cells.push(main);
      branches = donors.get(main);
    }
    streams.push({ cells: cells.reverse(), into });
  }
  return streams;
}
