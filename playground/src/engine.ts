import type { Engine } from "./messages.js";

const worker = new Worker("worker.js");
/** The worker answers in the order of the calls. */
const waiting: ((answer: never) => void)[] = [];
worker.onmessage = ({ data }: MessageEvent<unknown>) => waiting.shift()?.(data as never);

export function ask<M extends keyof Engine>(
  method: M,
  ...args: Parameters<Engine[M]>
): Promise<Awaited<ReturnType<Engine[M]>>> {
  worker.postMessage([method, args]);
  return new Promise((resolve) => waiting.push(resolve));
}

/** Settles if the worker fails, or cannot be loaded. No call is answered after that. */
export const stopped = new Promise<void>((resolve) => (worker.onerror = () => resolve()));

/** Runs `work` after a pause, never twice at once, and once more if it was asked for meanwhile. */
export function coalesced(work: () => Promise<void>): (pause?: number) => void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let running = Promise.resolve();
  let isQueued = false;
  const start = (): void => {
    if (isQueued) return;
    isQueued = true;
    running = running.catch(reportError).then(() => {
      isQueued = false;
      return work();
    });
  };
  return (pause = 0) => {
    clearTimeout(timer);
    timer = setTimeout(start, pause);
  };
}
