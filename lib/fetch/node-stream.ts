// The body of node-fetch is a stream of Node's. A clone of it stalls once a few kB wait unread in either copy.

/** As much of Node's `Readable` as is used. */
export interface NodeStream {
  readonly pipe: unknown;
  readonly readableLength: number;
  read(size: number): Uint8Array | null;
  unshift(chunk: Uint8Array): void;
  on(event: string, listener: (...values: unknown[]) => void): unknown;
  off(event: string, listener: (...values: unknown[]) => void): unknown;
  emit(event: string, ...values: unknown[]): boolean;
}

/** Reads the body and puts it back. None, if it has more than `limit` bytes. */
export function readAhead(body: NodeStream, limit: number): Promise<Uint8Array | undefined> {
  return new Promise((resolve, reject) => {
    const finish = (bytes: Uint8Array): void => {
      body.off("readable", onReadable);
      body.off("end", onEndWithoutData);
      resolve(bytes.length > limit ? undefined : bytes);
    };
    const onReadable = (): void => {
      // Asked for this much, a stream gives nothing until it has that much or has ended.
      const bytes = body.read(limit + 1);
      if (!bytes) return;
      body.unshift(bytes);
      finish(bytes);
    };
    body.on("readable", onReadable);
    const onEndWithoutData = (): void => {
      // An empty stream has emitted "end" and will not do so again, so call later listeners ourselves.
      body.on(
        "newListener",
        (event, listener) => event === "end" && queueMicrotask(listener as () => void),
      );
      finish(new Uint8Array());
    };
    body.on("end", onEndWithoutData);
    body.on("error", reject);
  });
}

/** Keeps what the caller reads, and reads nothing itself. None, once that is more than `limit` bytes. */
export function copyAsRead(body: NodeStream, limit: number): Promise<Uint8Array | undefined> {
  return new Promise((resolve) => {
    const { emit } = body;
    const chunks: Uint8Array<ArrayBuffer>[] = [];
    let size = 0;
    // Wrap `emit`, because a listener for "data" would start the flow before the caller is ready.
    body.emit = (event, ...values) => {
      if (event === "data") {
        chunks.push(values[0] as Uint8Array<ArrayBuffer>);
        size += (values[0] as Uint8Array).length;
      }
      if (size > limit || event === "end") {
        body.emit = emit;
        const whole = size > limit ? undefined : new Blob(chunks).arrayBuffer();
        resolve(whole?.then((buffer) => new Uint8Array(buffer)));
      }
      return emit.call(body, event, ...values);
    };
  });
}
