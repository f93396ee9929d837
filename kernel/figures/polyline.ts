/** Samples at `params`, `axes` numbers each. */
export type Sampler = (params: Float64Array) => Float64Array;

export interface Polyline {
  params: number[];
  values: number[];
}

/** The gap allowed between chord and curve, as a share of the extent: a quarter of a pixel in 1,000. */
const TOLERANCE = 2.5e-4;
const MAX_PASSES = 14;
const MAX_POINTS = 6000;
/** Stored samples keep this many digits of the extent, which is more than any zoom can use. */
const DIGITS = 6;

/** The widest range that any one axis of the values covers. */
export function extentOf(values: ArrayLike<number>, axes: number, only?: number): number {
  let extent = 0;
  for (let axis = only ?? 0; axis <= (only ?? axes - 1); axis++) {
    let [low, high] = [Infinity, -Infinity];
    for (let i = axis; i < values.length; i += axes) {
      low = Math.min(low, values[i]);
      high = Math.max(high, values[i]);
    }
    extent = Math.max(extent, high - low);
  }
  return extent;
}

/** Drops the digits that a drawing cannot show, which keeps notebooks small. */
export function rounded(values: number[], axes: number): number[] {
  const decimals = DIGITS - Math.floor(Math.log10(extentOf(values, axes)));
  return decimals > 100 ? values : values.map((value) => Number(value.toFixed(Math.max(decimals, 0))) + 0);
}

/** Splits each interval between increasing breaks into even parts. */
export function subdivide(breaks: readonly number[], parts: number): number[] {
  const params = breaks.slice(0, 1);
  for (let i = 1; i < breaks.length; i++) {
    for (let part = 1; part < parts; part++)
      params.push(breaks[i - 1] + ((breaks[i] - breaks[i - 1]) * part) / parts);
    params.push(breaks[i]);
  }
  return params;
}

/** Samples at the seeds, and halves every interval whose middle strays from its chord. */
export function trace(seeds: number[], sample: Sampler, axes: number): Polyline {
  let line: Polyline = { params: seeds, values: Array.from(sample(new Float64Array(seeds))) };
  const narrowest = (seeds[seeds.length - 1] - seeds[0]) * 10 ** -DIGITS;
  for (let pass = 0; pass < MAX_PASSES && line.params.length > 1; pass++) {
    const { params, values } = line;
    const tolerance = TOLERANCE * extentOf(values, axes);
    const middles = new Float64Array(params.length - 1).map((_, i) => (params[i] + params[i + 1]) / 2);
    const found = sample(middles);
    const finer: Polyline = { params: [], values: [] };
    params.forEach((param, i) => {
      finer.params.push(param);
      finer.values.push(...values.slice(axes * i, axes * (i + 1)));
      const middle = found.subarray(axes * i, axes * (i + 1));
      const strays = middle.some(
        (value, k) => Math.abs(value - (values[axes * i + k] + values[axes * (i + 1) + k]) / 2) > tolerance,
      );
      if (!strays || params[i + 1] - param <= narrowest) return;
      finer.params.push(middles[i]);
      finer.values.push(...middle);
    });
    if (finer.params.length === params.length || finer.params.length > MAX_POINTS) break;
    line = finer;
  }
  return line;
}

/** At most about MAX_POINTS of the samples: the ends, and the extremes on each axis of every stretch. */
export function thin({ params, values }: Polyline, axes: number): Polyline {
  if (params.length <= MAX_POINTS) return { params, values };
  const stretch = Math.ceil((2 * axes * params.length) / MAX_POINTS);
  const kept = new Set([0, params.length - 1]);
  for (let start = 0; start < params.length; start += stretch) {
    for (let axis = 0; axis < axes; axis++) {
      let [lowest, highest] = [start, start];
      for (let i = start; i < Math.min(start + stretch, params.length); i++) {
        if (values[axes * i + axis] < values[axes * lowest + axis]) lowest = i;
        if (values[axes * i + axis] > values[axes * highest + axis]) highest = i;
      }
      kept.add(lowest).add(highest);
    }
  }
  const indices = [...kept].sort((a, b) => a - b);
  return {
    params: indices.map((i) => params[i]),
    values: indices.flatMap((i) => values.slice(axes * i, axes * (i + 1))),
  };
}

/** A line through a piecewise function: smooth where the budget allows, and with its peaks where not. */
export function outline(
  breaks: readonly number[],
  partsPerPiece: number,
  sample: Sampler,
  axes: number,
): Polyline {
  const parts = Math.max(1, Math.min(partsPerPiece, Math.floor((20 * MAX_POINTS) / breaks.length)));
  const seeds = subdivide(breaks, parts);
  if (seeds.length <= MAX_POINTS) return trace(seeds, sample, axes);
  return thin({ params: seeds, values: Array.from(sample(new Float64Array(seeds))) }, axes);
}

/** A line of one value against its parameter, as a figure stores it. */
export function graphOf({ params, values }: Polyline): { t: number[]; value: number[] } {
  return { t: rounded(params, 1), value: rounded(values, 1) };
}
