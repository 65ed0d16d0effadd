// The worker's side of a job. Its first message is the order, and each later one is a reply.

import { carryOut, converse } from "./engine.ts";
import type { Order, Reply, Report } from "./protocol.ts";
import { Abandoned, resume } from "./terminal/suspend.ts";

function report(report: Report): void {
  postMessage(report);
}

onmessage = async ({ data: order }: MessageEvent<Order>) => {
  const replies = [...(order.replies ?? [])];
  onmessage = ({ data }: MessageEvent<Reply>) => {
    replies.push(data);
    resume();
  };
  try {
    if (order.task.kind === "run" && order.task.waits) await converse(order, report, replies);
    else carryOut(order, report);
  } catch (error) {
    if (!(error instanceof Abandoned)) report({ kind: "death", cause: String(error) });
  }
};
