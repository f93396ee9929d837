import { types } from "node:util";

import { integerIn, quote } from "../status/arguments.js";
import { AlError, invalidArgument } from "../status/error.js";
import { statusCode } from "../status/status-code.js";

const INT_MAX = 2 ** 31 - 1;

export interface BlindDataResult {
  status: statusCode;
  size: number;
  data: Uint8Array | null;
}

/** Bytes that a plug-in attaches to an object, one block for each user type. */
export class BlindData {
  readonly #blocks = new Map<number, Uint8Array>();

  get(userType: number): BlindDataResult {
    const data = this.#blocks.get(userType)?.slice() ?? null;
    return { status: statusCode.sSuccess, size: data?.length ?? 0, data };
  }

  set(method: string, userType: unknown, size: unknown, data: unknown): void {
    const type = integerIn(method, "userType", userType, -INT_MAX - 1, INT_MAX);
    if (!types.isUint8Array(data))
      throw invalidArgument(method, `data must be a Uint8Array, not ${quote(data)}`);
    this.#blocks.set(type, new Uint8Array(data.subarray(0, integerIn(method, "size", size, 0, data.length))));
  }

  remove(method: string, userType: number): void {
    if (this.#blocks.delete(userType)) return;
    throw new AlError(method, statusCode.sFailure, `there is no blind data of type ${quote(userType)}`);
  }
}
