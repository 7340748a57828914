import { bytes, type Pages } from '../api';

/** A4 at 240 dpi. */
const PRINT_WIDTH = 1984;

/** Opens the system's print dialog with these pages and nothing else. */
export async function printPages({ ticket, count }: Pages) {
  const printout = Object.assign(document.createElement('div'), { id: 'printout' });
  for (let page = 0; page < count; page++) {
    const png = await bytes('page_image', { ticket, page, width: PRINT_WIDTH });
    const image = Object.assign(new Image(), { alt: '', src: URL.createObjectURL(png) });
    await new Promise((resolve, reject) => Object.assign(image, { onload: resolve, onerror: reject }));
    printout.append(image);
  }
  discardPrintout();
  document.body.append(printout);
  window.print();
}

/** WebKitGTK draws the pages after `print` has returned, so they stay until the next printout or screen. */
export function discardPrintout() {
  const printout = document.getElementById('printout');
  printout?.querySelectorAll('img').forEach((image) => URL.revokeObjectURL(image.src));
  printout?.remove();
}
