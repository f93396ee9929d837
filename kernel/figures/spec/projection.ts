import type { Mark } from "./chart.js";
import { label } from "./labels.js";
import type { CurveData, NodeData, View } from "./types.js";

/** One coordinate of each point in a flat list. */
export function component(points: number[], axis: string): number[] {
  const offset = "xyz".indexOf(axis);
  return points.filter((_, i) => i % 3 === offset);
}

export function projected(points: number[], view: View): Pick<Mark, "x" | "y"> {
  return { x: component(points, view[0]), y: component(points, view[1]) };
}

/** "x, y, z" of one point, in a drawing of that size. */
export function positionLabel(points: number[], index: number, size: number): string {
  return (
    points
      .slice(3 * index, 3 * index + 3)
      // Rounding leaves 1e-16 where a coordinate is zero.
      .map((value) => label(Math.abs(value) < 1e-12 * size ? 0 : value, size))
      .join(", ")
  );
}

/** The points of everything in a curve panel but the hulls. */
export function drawnPoints(curves: CurveData[], nodes: NodeData[] = []): number[] {
  const posed = nodes
    .flatMap((node) => node.poses)
    .flatMap((pose) => [...pose.lines, pose.joints, pose.goals]);
  const traced = [...curves, ...nodes.flatMap((node) => node.trails)].map(({ line }) => line);
  return [...traced, ...posed].flat();
}
