// Reads PDFs with a reader that shares no code with ours.

import { execFileSync } from 'node:child_process';

const run = (tool, ...words) => execFileSync(tool, words, { maxBuffer: 1 << 26 });

/** All the words, with single spaces between them. */
export const pdfText = (path) => run('pdftotext', path, '-').toString().replace(/\s+/g, ' ');

export const pdfPageCount = (path) => Number(/^Pages:\s+(\d+)/m.exec(run('pdfinfo', path).toString())[1]);

/** How many pixels of a page (from 1) at 100 dpi pass `test(red, green, blue)`; by default, the dark ones. */
export function pdfInk(path, page, test = (red, green, blue) => red + green + blue < 384) {
  const image = run('pdftoppm', '-r', '100', '-f', String(page), '-l', String(page), path);
  const [header] = /^P6\s+\d+\s+\d+\s+255\s/.exec(image.toString('latin1', 0, 32));
  let count = 0;
  for (let at = header.length; at < image.length; at += 3) if (test(image[at], image[at + 1], image[at + 2])) count++;
  return count;
}

/** The pixels of all A4 pages at 60 dpi, for telling whether two forms look the same. The foot differs with each copy. */
export const pdfPictures = (path) => run('pdftoppm', '-r', '60', '-H', '622', path);
