// The UI's only way to the core. Types are generated from Rust; an operation that fails throws an `OperationError`.

import { invoke } from '@tauri-apps/api/core';
import { OperationError, problemsOf } from './error';
import { countWhileSlow, slowCalls } from './slow-calls.svelte';
import type { Operations } from './types';

export { OperationError, problemsOf, slowCalls };
export type * from './types';

export type Input<Name extends keyof Operations> = Operations[Name]['input'];
export type Output<Name extends keyof Operations> = Operations[Name]['output'];
export type FileOperation = {
  [Name in keyof Operations]: Output<Name> extends ArrayBuffer ? Name : never;
}[keyof Operations];
export type DataOperation = Exclude<keyof Operations, FileOperation>;

/** Runs an operation. `upload` is the file that it takes, if any. */
export async function call<Name extends DataOperation>(name: Name, input: Input<Name>, upload?: Blob) {
  return runOperation<Output<Name>>('call', name, input, upload);
}

/** Runs an operation that makes a file, and hands over its content. */
export async function bytes<Name extends FileOperation>(name: Name, input: Input<Name>, upload?: Blob) {
  return new Blob([await runOperation<ArrayBuffer>('call', name, input, upload)]);
}

/** Runs an operation that makes a file, and writes that where the user says. The path, or null if cancelled. */
export async function save<Name extends FileOperation>(name: Name, input: Input<Name>, upload?: Blob) {
  return runOperation<string | null>('save', name, input, upload);
}

/** The folder that the user picks, or null if cancelled. */
export function chooseFolder() {
  return invokeShell<string | null>('choose_folder', {});
}

export function setFullScreen(on: boolean) {
  return invokeShell<null>('set_full_screen', { on });
}

let loginNeeded = () => {};

/** The session listens here, to show the lock screen whichever call finds the login gone. */
export function onLoginNeeded(listener: () => void) {
  loginNeeded = listener;
}

const PART_BYTES = 16 << 20;
let uploads = 0;

/** A large upload goes in parts, which the shell joins. Only the last is answered by the operation. */
async function runOperation<Reply>(command: string, name: string, input: unknown, upload?: Blob) {
  if (!upload || upload.size <= PART_BYTES) {
    return invokeShell<Reply>(command, await encodeRequest({ name, input }, upload));
  }
  const uploadNumber = ++uploads;
  const total = upload.size;
  for (let start = 0; ; start += PART_BYTES) {
    const end = start + PART_BYTES;
    const part = { upload: uploadNumber, start, total };
    const body = await encodeRequest({ name, input, part }, upload.slice(start, end));
    const answer = await invokeShell<Reply>(command, body);
    if (end >= total) return answer;
  }
}

/** A line of JSON, then the upload as it is: a scan of many megabytes is never spelled out as JSON. */
async function encodeRequest(header: object, upload?: Blob) {
  const line = `${JSON.stringify(header)}\n`;
  if (!upload) return new TextEncoder().encode(line);
  return new Uint8Array(await new Blob([line, upload]).arrayBuffer());
}

async function invokeShell<Reply>(command: string, body: Uint8Array | Record<string, unknown>) {
  try {
    return await countWhileSlow(command === 'call' ? 'calls' : 'dialogs', invoke<Reply>(command, body));
  } catch (error) {
    const failure = new OperationError(problemsOf(error));
    if (failure.has('login_needed')) loginNeeded();
    throw failure;
  }
}
