export const sum = (values) => values.reduce((total, value) => total + value, 0);
export const mean = (values) => sum(values) / values.length;
// Without a start, so that an empty list fails a test instead of passing it.
export const highest = (values) => values.reduce((a, b) => Math.max(a, b));
export const lowest = (values) => values.reduce((a, b) => Math.min(a, b));
