// Functions that run inside the page, so each stands alone.

/** The reachable control that a user would know by this name: an exact match, else one that starts with it. */
export function findControl(selector, name) {
  const tidy = (text) => (text ?? '').replace(/\s+/g, ' ').trim();
  const nameOf = (control) =>
    tidy(
      control.getAttribute('aria-label') ??
        document.getElementById(control.getAttribute('aria-labelledby'))?.textContent ??
        control.labels?.[0]?.textContent ??
        control.innerText,
    );
  const scope = [...document.querySelectorAll('dialog[open]')].at(-1) ?? document;
  const usable = [...scope.querySelectorAll(selector)].filter(
    (control) => control.checkVisibility() && !control.matches(':disabled, [aria-busy=true], [inert] *'),
  );
  // The screen's own controls come before those of the navigation.
  usable.sort((a, b) => Boolean(a.closest('nav')) - Boolean(b.closest('nav')));
  const found =
    usable.find((control) => nameOf(control) === name) ?? usable.find((control) => nameOf(control).startsWith(name));
  found?.scrollIntoView({ block: 'center' });
  return found ?? null;
}

export const visibleText = () => document.body.innerText.replace(/\s+/g, ' ');

export const isSettled = () =>
  document.fonts.status === 'loaded' &&
  ![...document.querySelectorAll('[aria-busy=true]')].some((element) => element.checkVisibility()) &&
  [...document.images].every((image) => image.complete);

export function boxOf(selector) {
  const element = document.querySelector(selector);
  element?.scrollIntoView({ block: 'center' });
  return element?.getBoundingClientRect().toJSON();
}
