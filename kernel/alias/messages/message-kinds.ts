import { AlMessageType as Type } from "./message-type.js";

/** Those that say that a node has changed. `doUpdates(false)` holds them back, and the update messages frame them. */
export const UPDATE_MESSAGES: ReadonlySet<number> = new Set([
  Type.kMessageClMemberModified,
  Type.kMessageDagNodeModified,
  Type.kMessageDagNodeModifiedConstraint,
  Type.kMessageDagNodeModifiedGeometry,
  Type.kMessageExprModified,
  Type.kMessageJointModified,
]);

export const FRAMING_MESSAGES: readonly number[] = [
  Type.kMessagePreUpdate,
  Type.kMessageUpdate,
  Type.kMessagePostUpdate,
];

/** Alias lists these, but gives them no handler. */
export const UNAVAILABLE_MESSAGES: ReadonlySet<number> = new Set([
  Type.kMessageCnetDeleted,
  Type.kMessageCommandFree,
  Type.kMessageCommandInstall,
  Type.kMessageCommandUnInstall,
  Type.kMessagePlotRefresh,
  Type.kMessageRefresh,
]);

export const BUILT_IN_MESSAGES: number = Type.kMessageUpdate + 1;
