import type { Screen } from '$lib/router.svelte';

const registered = import.meta.glob<Screen | Screen[]>('../screens/*/screen.ts', { eager: true, import: 'default' });

/** The screens that the user may open, in the order of the navigation. */
export function allowedScreens(): Screen[] {
  return Object.values(registered)
    .flat()
    .filter((screen) => screen.allowed?.() ?? true)
    .sort((a, b) => (a.navigation?.order ?? 0) - (b.navigation?.order ?? 0));
}
