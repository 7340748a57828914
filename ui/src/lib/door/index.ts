// The one door to the core. Types are generated from Rust; a refusal is thrown as `Refused`.

import { invoke } from '@tauri-apps/api/core';
import { Refused, problemsOf } from './refused';
import type { Operations } from './types';
import { counted, waiting } from './waiting.svelte';

export { Refused, problemsOf, waiting };
export type * from './types';

export type Input<Name extends keyof Operations> = Operations[Name]['input'];
export type Output<Name extends keyof Operations> = Operations[Name]['output'];
export type FileOperation = {
  [Name in keyof Operations]: Output<Name> extends ArrayBuffer ? Name : never;
}[keyof Operations];
export type DataOperation = Exclude<keyof Operations, FileOperation>;

/** Runs an operation. `upload` is the file that it takes, if any. */
export async function call<Name extends DataOperation>(name: Name, input: Input<Name>, upload?: Blob) {
  return ask<Output<Name>>('call', await request(name, input, upload));
}

/** Runs an operation that makes a file, and hands over its content. */
export async function bytes<Name extends FileOperation>(name: Name, input: Input<Name>, upload?: Blob) {
  return new Blob([await ask<ArrayBuffer>('call', await request(name, input, upload))]);
}

/** Runs an operation that makes a file, and writes that where the user says. The path, or null if cancelled. */
export async function save<Name extends FileOperation>(name: Name, input: Input<Name>, upload?: Blob) {
  return ask<string | null>('save', await request(name, input, upload));
}

/** The folder that the user picks, or null if cancelled. */
export function chooseFolder() {
  return ask<string | null>('choose_folder', {});
}

export function setFullScreen(on: boolean) {
  return ask<null>('set_full_screen', { on });
}

let loginNeeded = () => {};

/** The session listens here, to show the lock screen whichever call finds the login gone. */
export function onLoginNeeded(listener: () => void) {
  loginNeeded = listener;
}

/** A line of JSON, then the upload as it is: a scan of many megabytes is never spelled out as JSON. */
async function request(name: string, input: unknown, upload?: Blob) {
  const line = `${JSON.stringify({ name, input })}\n`;
  return upload ? new Uint8Array(await new Blob([line, upload]).arrayBuffer()) : new TextEncoder().encode(line);
}

async function ask<Answer>(command: string, body: Uint8Array | Record<string, unknown>) {
  try {
    return await counted(command === 'call' ? 'calls' : 'dialogs', invoke<Answer>(command, body));
  } catch (error) {
    const refused = new Refused(problemsOf(error));
    if (refused.has('login_needed')) loginNeeded();
    throw refused;
  }
}
