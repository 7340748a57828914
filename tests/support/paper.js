// Synthetic photos of printed forms: poppler renders, and ImageMagick is the pen and the camera.

import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cdesk } from './cdesk.js';
import { scratch } from './places.js';

/** Pixels to a millimetre. */
const DENSITY = 6;

/** Prints a form with `cdesk print` and these further words. */
export function printed(store, ...words) {
  const [pdf, marks] = ['form.pdf', 'marks.json'].map((name) => join(scratch(), name));
  cdesk(store, 'print', ...words, '-o', pdf, '--marks', marks);
  return { pdf, marks: JSON.parse(readFileSync(marks, 'utf8')) };
}

function ink({ x, y, w, h, role }) {
  const at = (across, down) => `${(x + across * w) * DENSITY},${(y + down * h) * DENSITY}`;
  if (!role) return `polyline ${at(0, 0.1)} ${at(1.1, 0.9)} polyline ${at(0.9, -0.1)} ${at(0.1, 1)}`;
  const loops = Array.from({ length: 160 }, (_, step) =>
    at(0.15 + step / 260 + Math.cos(step / 3) / 40, 0.5 + Math.sin(step / 3) * (0.2 + Math.sin(step / 17) / 10)),
  );
  return `polyline ${loops.join(' ')}`;
}

/** A JPEG of a page that lies askew on a table, with a cross or signature in the marks that `isFilled` chooses. */
export function photograph({ pdf, marks }, page, isFilled, degrees = 94) {
  const path = join(scratch(), `page-${page}.jpg`);
  const input = execFileSync('pdftoppm', ['-r', String(DENSITY * 25.4), '-f', String(page), '-l', String(page), pdf], {
    maxBuffer: 1 << 26,
  });
  const drawing = marks.filter((mark) => mark.page === page && isFilled(mark)).flatMap((mark) => ['-draw', ink(mark)]);
  const pen = ['-stroke', '#24409a', '-strokewidth', '2.6', '-fill', 'none'];
  const camera = ['-background', '#6b5138', '-rotate', String(degrees), '+level', '6%,88%', '-quality', '75'];
  execFileSync('convert', ['ppm:-', ...pen, ...drawing, ...camera, path], { input });
  return path;
}

/** Chromium's arguments for a fake camera that shows these photos in turn, over and over. */
export function fakeCamera(photos) {
  const [path, width, height] = [join(scratch(), 'camera.y4m'), 1920, 1440];
  const frames = photos.flatMap((photo) => [
    Buffer.from('FRAME\n'),
    execFileSync('convert', [photo, '-colorspace', 'Gray', '-scale', `${width}x${height}!`, '-depth', '8', 'gray:-'], {
      maxBuffer: 1 << 26,
    }),
    Buffer.alloc((width * height) / 2, 128),
  ]);
  writeFileSync(
    path,
    Buffer.concat([Buffer.from(`YUV4MPEG2 W${width} H${height} F1:1 Ip A1:1 C420jpeg\n`), ...frames]),
  );
  return ['--use-fake-device-for-media-stream', `--use-file-for-fake-video-capture=${path}`];
}
