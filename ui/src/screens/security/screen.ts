import ShieldCheck from '@lucide/svelte/icons/shield-check';
import type { Screen } from '$lib/router.svelte';
import { session } from '$lib/session.svelte';
import Erasure from './erasure/Erasure.svelte';
import Security from './Security.svelte';
import { t } from './text';

export default [
  {
    name: 'security',
    component: Security,
    allowed: () => session.can('read'),
    navigation: { order: 85, icon: ShieldCheck, label: () => t('title') },
  },
  { name: 'erasure', component: Erasure, allowed: () => session.can('administer') },
] satisfies Screen[];
