function toSegment(point: number[], start: number[], end: number[]): number {
  let [along, length] = [0, 0];
  for (let k = 0; k < point.length; k++) {
    along += (point[k] - start[k]) * (end[k] - start[k]);
    length += (end[k] - start[k]) ** 2;
  }
  const share = length > 0 ? Math.min(1, Math.max(0, along / length)) : 0;
  let squares = 0;
  for (let k = 0; k < point.length; k++) squares += (point[k] - start[k] - share * (end[k] - start[k])) ** 2;
  return Math.sqrt(squares);
}

/** How far the farthest of the points is from the polyline. */
export function farthest(points: number[][], line: number[][]): number {
  if (points.length === 0) throw new Error("There are no points to measure.");
  const toLine = (point: number[]): number =>
    line.reduce(
      (least, end, i) => Math.min(least, toSegment(point, line[Math.max(i - 1, 0)], end)),
      Infinity,
    );
  return points.reduce((most, point) => Math.max(most, toLine(point)), 0);
}

/** The Hausdorff distance of two polylines, measured at their vertices. */
export function gapBetween(a: number[][], b: number[][]): number {
  return Math.max(farthest(a, b), farthest(b, a));
}
