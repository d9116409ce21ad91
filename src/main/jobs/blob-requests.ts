/** A worker asks its parent for a blob when it first needs the bytes, so that no task has to carry them. */
import { findBlob, type BlobSource } from '@core/model/blobs';
import { MessageChannel, receiveMessageOnPort, type MessagePort } from 'node:worker_threads';

export interface BlobRequest {
  blob: string;
  replyTo: MessagePort;
  /** Set to 1 once the reply is there. The code that needs the bytes is synchronous, so the worker blocks on it. */
  answered: Int32Array;
}

export const blobsFrom =
  (parent: MessagePort): BlobSource =>
  (blob) => {
    const { port1: replies, port2: replyTo } = new MessageChannel();
    const answered = new Int32Array(new SharedArrayBuffer(4));
    parent.postMessage({ blob, replyTo, answered } satisfies BlobRequest, [replyTo]);
    Atomics.wait(answered, 0, 0);
    const bytes = receiveMessageOnPort(replies)?.message;
    replies.close();
    return bytes;
  };

export const isBlobRequest = (message: unknown): message is BlobRequest =>
  typeof message === 'object' && message !== null && 'replyTo' in message;

export function answerBlobRequest({ blob, replyTo, answered }: BlobRequest): void {
  try {
    replyTo.postMessage(findBlob(blob));
  } catch {
    // With no reply, the worker reports the blob as missing.
  }
  Atomics.store(answered, 0, 1);
  Atomics.notify(answered, 0);
}
