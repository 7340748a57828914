import FileText from '@lucide/svelte/icons/file-text';
import type { Screen } from '$lib/router.svelte';
import { session } from '$lib/session.svelte';
import CheckQueue from './CheckQueue.svelte';
import Documents from './Documents.svelte';
import { t } from './text';

export default [
  {
    name: 'documents',
    component: Documents,
    allowed: () => session.can('read'),
    navigation: { order: 30, icon: FileText, label: () => t('title') },
  },
  { name: 'checking', component: CheckQueue, allowed: () => session.can('check'), layout: 'wide' },
] satisfies Screen[];
