export const UP = [0, 1, 0];

export const add = (...vectors) => vectors.reduce((a, b) => a.map((value, i) => value + b[i]));
export const times = (a, factor) => a.map((value) => value * factor);
export const minus = (a, b) => add(a, times(b, -1));
export const mix = (a, b, share) => add(times(a, 1 - share), times(b, share));
export const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);
export const length = (a) => Math.sqrt(dot(a, a));
export const unit = (a) => times(a, 1 / (length(a) || 1));
export const cross = ([a, b, c], [x, y, z]) => [b * z - c * y, c * x - a * z, a * y - b * x];
export const heading = (angle) => [Math.cos(angle), 0, Math.sin(angle)];
export const anyDirection = (random) => unit([random.gaussian(), random.gaussian(), random.gaussian()]);
