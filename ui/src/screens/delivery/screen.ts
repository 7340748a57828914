import Send from '@lucide/svelte/icons/send';
import type { Screen } from '$lib/router.svelte';
import { session } from '$lib/session.svelte';
import Delivery from './Delivery.svelte';
import { t } from './text';

export default {
  name: 'delivery',
  component: Delivery,
  allowed: () => session.can('browse'),
  navigation: { order: 65, icon: Send, label: () => t('title') },
} satisfies Screen;
