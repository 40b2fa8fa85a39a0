/** The most that a landscape's frame may draw at 1080p, in all its passes. */
export const FRAME_BUDGETS = { medium: { triangles: 1_500_000, calls: 250 }, low: { triangles: 400_000, calls: 100 } };
