import { native } from "../../native/binding/addon.js";
import { CHANNELS, type Channel, type Connection } from "./connection.js";

/** Descriptors of listening sockets, for ZeroMQ to take over. Where there is none, it binds one itself. */
export type Listeners = Partial<Record<Channel, number>>;

/**
 * Opens the ports before the sockets' thread has started. A client that finds one closed waits 100 to 200 ms
 * before it tries again, which is longer than the rest of the launch.
 */
export function listenEarly(connection: Connection): Listeners {
  const listeners: Listeners = {};
  for (const channel of connection.transport === "tcp" ? CHANNELS : []) {
    const port = connection[`${channel}_port`];
    const descriptor = port === 0 ? -1 : native.listenOn(connection.ip, port);
    if (descriptor >= 0) listeners[channel] = descriptor;
  }
  return listeners;
}
