const USER_EVENTS = ['pointerdown', 'wheel', 'keydown'];

/**
 * An attachment that scrolls to the element, and keeps it in view until the user does something.
 * Scrolling once is not enough: what loads later above it, or turning the tablet, pushes it out again.
 */
export function keepInView(element: HTMLElement) {
  const scroll = () => element.scrollIntoView({ block: 'nearest' });
  const sizes = new ResizeObserver(scroll);
  for (let box: HTMLElement | null = element; box; box = box.parentElement) sizes.observe(box);

  function stop() {
    sizes.disconnect();
    for (const type of USER_EVENTS) removeEventListener(type, stop, true);
  }
  for (const type of USER_EVENTS) addEventListener(type, stop, { capture: true, passive: true });
  scroll();
  return stop;
}
