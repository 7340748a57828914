/** Makes a toolbar one stop for the Tab key, inside which the arrow keys, Home and End move. */
export function arrowKeys(bar: HTMLElement) {
  const buttons = () => [...bar.querySelectorAll<HTMLButtonElement>('button:enabled')];
  let stop: HTMLButtonElement | undefined;

  function placeStop() {
    const all = buttons();
    if (!stop || !all.includes(stop)) stop = all[0];
    for (const button of all) button.tabIndex = button === stop ? 0 : -1;
  }

  function move(event: KeyboardEvent) {
    const all = buttons();
    const at = all.findIndex((button) => button === event.target);
    const to = { ArrowLeft: at - 1, ArrowRight: (at + 1) % all.length, Home: 0, End: -1 }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    stop = all.at(to);
    placeStop();
    stop?.focus();
  }

  const changes = new MutationObserver(placeStop);
  changes.observe(bar, { subtree: true, childList: true, attributeFilter: ['disabled'] });
  bar.addEventListener('keydown', move);
  placeStop();
  return () => {
    changes.disconnect();
    bar.removeEventListener('keydown', move);
  };
}
