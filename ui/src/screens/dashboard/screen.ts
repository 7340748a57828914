import ChartColumn from '@lucide/svelte/icons/chart-column';
import type { Screen } from '$lib/router.svelte';
import { session } from '$lib/session.svelte';
import Dashboard from './Dashboard.svelte';
import { t } from './text';

export default {
  name: 'dashboard',
  component: Dashboard,
  allowed: () => session.can('read'),
  navigation: { order: 40, icon: ChartColumn, label: () => t('title') },
} satisfies Screen;
