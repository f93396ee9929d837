/**
 * What to draw for one panel, as lines and markers in data coordinates. The SVG writer and the
 * JupyterLab extension both draw this, so the two cannot disagree. All text is plain.
 */
export interface Chart {
  title: string;
  subtitle: string;
  height: number;
  x: Axis;
  y: Axis;
  /** One unit is as long across as up; the ranges then widen to fill the frame. */
  equalScale: boolean;
  /** A stretch of the x axis to highlight. */
  band?: { from: number; to: number; label: string };
  marks: Mark[];
}

export interface Axis {
  label: string;
  range: [number, number];
  ticks?: number[];
}

export type Role =
  "curve" | "hull" | "cv" | "editPoint" | "extrapolation" | "tangent" | "handle" | "key" | "basis" | "knot";

export interface Mark {
  role: Role;
  /** Marks of one series share a colour, and are shown and hidden together. Without one they are grey. */
  series?: number;
  /** The entry in the legend, if it has one. */
  legend?: string;
  /** A null breaks a line. */
  x: (number | null)[];
  y: (number | null)[];
  /** What hovering says: about each point, or one name that goes before the coordinates. */
  hover?: string | string[];
  /** Written under each point. */
  captions?: string[];
}

export interface Style {
  line?: { width: number; dashed?: boolean; fill?: number };
  marker?: { shape: "circle" | "diamond" | "square" | "triangle"; size: number; hollow?: boolean };
  opacity?: number;
}

export const STYLES: Record<Role, Style> = {
  curve: { line: { width: 2.5 } },
  hull: { line: { width: 1 }, opacity: 0.45 },
  cv: { marker: { shape: "square", size: 7, hollow: true } },
  editPoint: { marker: { shape: "circle", size: 8 } },
  extrapolation: { line: { width: 1.75, dashed: true }, opacity: 0.75 },
  tangent: { line: { width: 1 }, opacity: 0.55 },
  handle: { marker: { shape: "circle", size: 5, hollow: true }, opacity: 0.85 },
  key: { marker: { shape: "diamond", size: 9 } },
  basis: { line: { width: 2, fill: 0.08 } },
  knot: { marker: { shape: "triangle", size: 10 } },
};

/** Mid tones, which read on light and dark backgrounds alike. */
const PALETTE = [
  "#2f7de1",
  "#f0742e",
  "#14a58a",
  "#d6488f",
  "#8b63e0",
  "#d4a012",
  "#1fa7c9",
  "#e0484d",
  "#6aa82e",
];

export function seriesColor(series: number): string {
  return PALETTE[series % PALETTE.length];
}

/** A number for a label, without the noise of its last digits. */
export function label(value: number): string {
  return String(Number(value.toPrecision(7)));
}

/** The range of the marks on one axis, with a margin, and never empty. */
export function rangeOf(marks: Mark[], axis: "x" | "y", margin: number): [number, number] {
  let [low, high] = [Infinity, -Infinity];
  for (const mark of marks) {
    for (const value of mark[axis]) {
      if (value !== null) [low, high] = [Math.min(low, value), Math.max(high, value)];
    }
  }
  if (low > high) return [0, 1];
  const flat = high - low <= 1e-13 * Math.abs(high);
  const pad = flat ? Math.max(1, Math.abs(high) * 1e-6) : (high - low) * margin;
  return [low - pad, high + pad];
}
