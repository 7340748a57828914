import Users from '@lucide/svelte/icons/users';
import type { Screen } from '$lib/router.svelte';
import { session } from '$lib/session.svelte';
import Admin from './Admin.svelte';
import { t } from './text';

export default {
  name: 'admin',
  component: Admin,
  allowed: () => session.can('administer'),
  navigation: { order: 90, icon: Users, label: () => t('title') },
} satisfies Screen;
