// The kernel only writes figures, so it takes the types from here and never loads the validator.
export type { View } from "./format.js";
export type {
  ActionData,
  ActionPanel,
  CurveData,
  CurvePanel,
  FigureSpec,
  Graph,
  KeyData,
  KnotPanel,
  NodeData,
  Panel,
  PoseData,
  TrailData,
} from "./schema.js";
