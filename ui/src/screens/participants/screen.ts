import UserRound from '@lucide/svelte/icons/user-round';
import type { Screen } from '$lib/router.svelte';
import { session } from '$lib/session.svelte';
import Participants from './Participants.svelte';
import { t } from './text';

export default {
  name: 'participants',
  component: Participants,
  allowed: () => session.can('read'),
  navigation: { order: 25, icon: UserRound, label: () => t('title') },
} satisfies Screen;
