import House from '@lucide/svelte/icons/house';
import type { Screen } from '$lib/router.svelte';
import Home from './Home.svelte';
import { t } from './text';

export default {
  name: 'home',
  component: Home,
  navigation: { order: 0, icon: House, label: () => t('title') },
} satisfies Screen;
