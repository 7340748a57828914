import Check from '@lucide/svelte/icons/check';
import Minus from '@lucide/svelte/icons/minus';
import X from '@lucide/svelte/icons/x';

/** The props of a badge for each class of status. */
export const STATUS_BADGES = {
  ACCEPTED: { tone: 'good', icon: Check },
  DECLINED: { tone: 'bad', icon: X },
  UNKNOWN: { tone: 'neutral', icon: Minus },
} as const;
