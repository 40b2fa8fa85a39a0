// Finds the rivers and ridges of a real height grid, as a surveyor's skeleton of it.

/** Floods the grid from its border, lowest first. Each cell drains to the one that reached it. */
export function drain(heights, width) {
  const receivers = new Int32Array(heights.length).fill(-2);
  const waitingAtMetre = [];
  const wait = (cell, receiver, level) => {
    receivers[cell] = receiver;
    (waitingAtMetre[Math.max(level, Math.floor(heights[cell]))] ??= []).push(cell);
  };
  heights.forEach((_, cell) => {
    if (cell < width || cell >= heights.length - width || (cell + 1) % width < 2) wait(cell, -1, 0);
  });
  const order = [];
  for (let level = 0; level < waitingAtMetre.length; level++) {
    for (const cell of waitingAtMetre[level] ?? []) {
      order.push(cell);
      for (const move of [1, -1, width, -width, width + 1, width - 1, 1 - width, -1 - width]) {
        if (receivers[cell + move] === -2) wait(cell + move, cell, level);
      }
    }
  }
  const catchments = new Int32Array(heights.length).fill(1);
  for (const cell of order.toReversed()) if (receivers[cell] >= 0) catchments[receivers[cell]] += catchments[cell];
  return { receivers, order, catchments };
}

/** River cells drain at least `leastCatchment` cells. Ridge cells divide the land of one reach of river from another's. */
export function traceLines(heights, width, { receivers, order, catchments }, leastCatchment) {
  const isRiver = (cell) => catchments[cell] >= leastCatchment;
  const rivers = order.filter(isRiver);
  const inflows = new Uint8Array(heights.length);
  for (const cell of rivers) if (receivers[cell] >= 0) inflows[receivers[cell]]++;
  const reaches = new Int32Array(heights.length);
  for (const cell of order) {
    const startsReach = isRiver(cell) && (receivers[cell] < 0 || inflows[receivers[cell]] > 1);
    reaches[cell] = startsReach ? cell : (reaches[receivers[cell]] ?? -1);
  }
  const ridges = new Set();
  for (let cell = 0; cell < heights.length - width; cell++) {
    for (const other of (cell + 1) % width ? [cell + 1, cell + width] : [cell + width]) {
      const higher = heights[other] > heights[cell] ? other : cell;
      if (reaches[other] !== reaches[cell] && !isRiver(higher)) ridges.add(higher);
    }
  }
  return { rivers, ridges: [...ridges] };
}
