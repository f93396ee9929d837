// The bodies that the methods of AlIKHandle share.

import { AlError } from "../status/error.js";
import { asStatus, asValue } from "../status/mistakes.js";
import { statusCode } from "../status/status-code.js";
import { live, methodName, RECORD, type AlObject } from "../universe/al-object.js";
import { edit } from "../universe/edit.js";
import type { HandleRecord } from "./handle-record.js";
import { kMultiSolver, kSingleChain, kSplineSolver } from "./handle-types.js";

type Holder = AlObject & { [RECORD]: HandleRecord | null };

/** The handles that a method is for, and its status on others. */
export interface Kind {
  noun: string;
  fits(handle: HandleRecord): boolean;
  status?: statusCode;
}

export const ANY: Kind = { noun: "a handle", fits: () => true };
export const SINGLE: Kind = { noun: "a single-chain handle", fits: ({ solver }) => solver === kSingleChain };
/** Alias counts any other handle as an invalid one where the rest rotation is concerned. */
export const RESTING: Kind = { ...SINGLE, status: statusCode.sInvalidObject };
export const MULTI: Kind = { noun: "a multi handle", fits: ({ solver }) => solver === kMultiSolver };
export const SPLINE: Kind = { noun: "a spline handle", fits: ({ solver }) => solver === kSplineSolver };
export const MASTER: Kind = {
  noun: "a master spline handle",
  fits: (handle) => SPLINE.fits(handle) && !handle.master,
};
export const ROOT: Kind = { noun: "a root spline handle", fits: ({ master }) => master !== null };
export const SLIDING: Kind = {
  noun: "a root spline handle, or a spline handle that has one",
  fits: ({ master, rootHandle }) => (master ?? rootHandle) !== null,
};

export function handleOfKind(object: Holder, method: string, kind: Kind): HandleRecord {
  const handle: HandleRecord = live(object, method);
  if (kind.fits(handle)) return handle;
  throw new AlError(methodName(object, method), kind.status ?? statusCode.sFailure, `it is not ${kind.noun}`);
}

/** Asking a handle of another kind is no mistake, and gives `otherwise` too. */
export function ask<T>(
  object: Holder,
  method: string,
  kind: Kind,
  otherwise: T,
  read: (handle: HandleRecord) => T,
): T {
  return asValue(otherwise, () => {
    const handle: HandleRecord = live(object, method);
    return kind.fits(handle) ? read(handle) : otherwise;
  });
}

/** `check` validates the arguments, and gives the step that changes the handle. */
export function change(
  object: Holder,
  method: string,
  kind: Kind,
  check: (handle: HandleRecord, method: string) => () => unknown,
): statusCode {
  return asStatus(() => void edit(check(handleOfKind(object, method, kind), methodName(object, method))));
}

type Settings = Pick<
  HandleRecord,
  "on" | "goalType" | "rotationOrder" | "worldOrientation" | "restRotation" | "twistType"
>;

export function settingsStep(handle: HandleRecord, settings: Partial<Settings>): () => void {
  return () => Object.assign(handle, settings).changed();
}

export function fieldStep(handle: HandleRecord, field: number, value: number): () => void {
  return () => {
    handle.setField(field, value);
    handle.announce();
  };
}
