import { call } from '$lib/api';

/** An export can be larger than memory. */
const PIECE = 8 << 20;

/** Hands the files to the desk in place of any earlier ones, and tells which share has arrived. */
export async function upload(files: File[], onprogress: (share: number) => void) {
  const total = files.reduce((sum, { size }) => sum + size, 0);
  let sent = 0;
  await call('clear_data', {});
  for (const file of files) {
    for (let offset = 0; offset === 0 || offset < file.size; offset += PIECE) {
      const piece = file.slice(offset, offset + PIECE);
      await call('add_data', { name: file.name, offset }, piece);
      sent += piece.size;
      onprogress(sent / Math.max(total, 1));
    }
  }
}
