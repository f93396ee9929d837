export type StreamName = "stdout" | "stderr";

/** What travels with a message besides its content. */
export interface Attachments {
  metadata?: Record<string, unknown>;
  buffers?: readonly Uint8Array[];
}

/** The way to whoever asked for some code to run. Each request has its own, so late output finds its cell. */
export interface Frontend {
  write(stream: StreamName, data: string | Uint8Array): void;
  /** Broadcasts a Jupyter message, such as `display_data`. */
  publish(type: string, content: Record<string, unknown>, attachments?: Attachments): void;
  ask(prompt: string, password: boolean): Promise<string>;
}
