import { readFileSync, renameSync, writeFileSync } from "node:fs";

export const CHANNELS = ["shell", "control", "iopub", "stdin", "hb"] as const;
export type Channel = (typeof CHANNELS)[number];

/** A Jupyter connection file. A port of 0 asks the kernel to choose one and write it back. */
export interface Connection extends Record<`${Channel}_port`, number> {
  transport: "tcp" | "ipc";
  ip: string;
  key: string;
  signature_scheme: string;
}

export class ConnectionFileError extends Error {}

function isKnownScheme(scheme: unknown): boolean {
  // The usual one needs no look at `node:crypto`, which is slow to load.
  if (scheme === "hmac-sha256") return true;
  return process
    .getBuiltinModule("node:crypto")
    .getHashes()
    .some((hash) => scheme === `hmac-${hash}`);
}

function faultOf(given: Record<string, unknown>): string | undefined {
  const { transport, ip, key, signature_scheme: scheme } = given;
  if (transport !== "tcp" && transport !== "ipc") return 'transport must be "tcp" or "ipc"';
  if (typeof ip !== "string") return "ip must be a string";
  if (typeof key !== "string") return "key must be a string";
  if (!isKnownScheme(scheme)) {
    return `the signature_scheme ${JSON.stringify(scheme)} is not known`;
  }
  const channel = CHANNELS.find((name) => {
    const port = given[`${name}_port`];
    return typeof port !== "number" || !Number.isInteger(port) || port < 0 || port > 65535;
  });
  return channel && `${channel}_port must be a port number`;
}

export function readConnection(path: string): Connection {
  let given: Record<string, unknown>;
  try {
    const parsed = JSON.parse(readFileSync(path, "utf8").replace(/^\uFEFF/, "")) as object;
    given = { transport: "tcp", ip: "127.0.0.1", signature_scheme: "hmac-sha256", ...parsed };
  } catch (error) {
    throw new ConnectionFileError(`cannot read the connection file ${path}: ${(error as Error).message}`);
  }
  const fault = faultOf(given);
  if (fault) throw new ConnectionFileError(`${path} is not a connection file: ${fault}`);
  return given as unknown as Connection;
}

/** Replaces the file in one step, since a client may be watching it. Only its owner can read the key. */
export function writeConnection(path: string, connection: Connection): void {
  const draft = `${path}.${process.pid}`;
  writeFileSync(draft, JSON.stringify(connection, null, 2), { mode: 0o600 });
  renameSync(draft, path);
}

export function addressOf(connection: Connection, channel: Channel): string {
  const { transport, ip } = connection;
  const port = connection[`${channel}_port`];
  if (transport === "ipc") return `ipc://${ip}-${port}`;
  return `tcp://${ip.includes(":") ? `[${ip}]` : ip}:${port || "*"}`;
}
