import ListChecks from '@lucide/svelte/icons/list-checks';
import type { Screen } from '$lib/router.svelte';
import { session } from '$lib/session.svelte';
import { t } from './text';
import Worklists from './Worklists.svelte';

export default {
  name: 'worklist',
  component: Worklists,
  allowed: () => session.can('read'),
  navigation: { order: 20, icon: ListChecks, label: () => t('title') },
} satisfies Screen;
