import { text } from "../../alias/status/arguments.js";
import { currentAuthor } from "../../alias/universe/author.js";
import { Comm, transmit, type CommMessage, type CommOptions } from "./comm.js";
import { Handler } from "./handler.js";

/** @internal */
export const commTargets = new Map<string, Handler<[Comm, CommMessage]>>();

/** Two-way channels, with binary buffers, to code in the front end. */
export const comms = {
  /** Opens a comm to a target that the front end has registered. */
  open(target: string, data: object = {}, options?: CommOptions): Comm {
    const id = crypto.randomUUID();
    transmit(
      "comms.open",
      "comm_open",
      { comm_id: id, target_name: text("comms.open", "target", target) },
      data,
      options,
    );
    return new Comm(id, target, currentAuthor());
  },

  /** Calls `handler` whenever the front end opens a comm to `target`. The result removes it. */
  register(target: string, handler: (comm: Comm, message: CommMessage) => unknown): () => void {
    text("comms.register", "target", target);
    const entry: Handler<[Comm, CommMessage]> = new Handler("comms.register", handler, () => {
      if (commTargets.get(target) === entry) commTargets.delete(target);
    });
    commTargets.get(target)?.remove();
    commTargets.set(target, entry);
    return () => entry.remove();
  },
};
