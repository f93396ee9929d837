import { Comm, openComms, type CommMessage } from "../../cells/comms/comm.js";
import { commTargets } from "../../cells/comms/comms.js";
import type { JsonObject } from "../message.js";
import type { Request } from "../request.js";

function commMessage({ message: { content, metadata, buffers } }: Request): CommMessage {
  const data = (content.data ?? {}) as JsonObject;
  return { data, metadata, buffers: buffers.map((buffer) => new Uint8Array(buffer)) };
}

export function openComm(request: Request): undefined {
  const [id, target] = [request.text("comm_id"), request.text("target_name")];
  const handler = commTargets.get(target);
  if (handler) handler.call(request.sender, new Comm(id, target, handler.author), commMessage(request));
  else request.sender.publish("comm_close", { comm_id: id, data: {} });
}

export function deliver(event: "message" | "close", request: Request): undefined {
  openComms.get(request.text("comm_id"))?.deliver(event, request.sender, commMessage(request));
}

export function commInfo(request: Request): JsonObject {
  const wanted = request.text("target_name", "");
  const listed = [...openComms.values()].filter(({ target }) => wanted === "" || target === wanted);
  return {
    status: "ok",
    comms: Object.fromEntries(listed.map(({ id, target }) => [id, { target_name: target }])),
  };
}

/** A cell may be waiting for this very message. One that nothing listens to yet keeps its place in the queue. */
export function isAwaitedComm({ type, message: { content } }: Request, queued: readonly Request[]): boolean {
  const listened =
    type === "comm_open"
      ? commTargets.has(content.target_name as string)
      : (type === "comm_msg" || type === "comm_close") && openComms.has(content.comm_id as string);
  return listened && !queued.some(({ message }) => message.content.comm_id === content.comm_id);
}
