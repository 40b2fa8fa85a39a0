import type { ComponentType } from "react";

function outline(path: string): ComponentType {
  return () => (
    <svg viewBox="0 0 20 20" width="1em" height="1em" fill="none" stroke="currentColor" strokeWidth="1.2" aria-hidden>
      <path d={path} strokeLinecap="round" strokeLinejoin="round" />
    </svg>
  );
}

/** Fluent has no icons for these. */
export const LAND_ICONS = {
  raise: outline("M2 17c4 0 4-6 8-6s4 6 8 6M10 8V2M7.5 4.5 10 2l2.5 2.5"),
  lower: outline("M2 11c4 0 4 6 8 6s4-6 8-6M10 3v8M7.5 8.5 10 11l2.5-2.5"),
  smooth: outline("M2 8l3-4 3 4 3-5 3 5 2-3 2 3M2 16c4-4 12-4 16 0"),
  flatten: outline("M2 17l3-7h10l3 7M10 2v5M8 5l2 2 2-2"),
  ridge: outline("M1 16 7 5l3.5 6L13 8l6 8zM7 5l-.5 5 2 3"),
  path: outline("M7 3 3 17M13 3l4 14M10 4v2M10 9v2.5M10 14.5V17"),
  river: outline("M8 2c-7 5 7 6-4 16M11 2c-5 4 11 6 1 16"),
  land: outline("M4 7c0-4 5-5 7-3s7 0 6 5-2 8-6 7-9 1-8-3 1-3 1-6z"),
  sea: outline("M2 6q2-2 4 0t4 0 4 0 4 0M2 10.5q2-2 4 0t4 0 4 0 4 0M2 15q2-2 4 0t4 0 4 0 4 0"),
  outcrops: outline("M1 17h18M3 17l1-7 3-1 1.5 8M10 17l1-12 3-2 2 3 1 11"),
};
