import { expect, test } from 'vitest';
import { latestOnly } from './latest-only';

test('of what is typed during a search only the last is searched for, even after a failure', async () => {
  const asked: string[] = [];
  let fail = () => {};
  const search = latestOnly((text: string) => {
    asked.push(text);
    return text === 'p' ? new Promise<string>((_, reject) => (fail = reject)) : Promise.resolve(`found ${text}`);
  });
  const first = search('p');
  await Promise.resolve();
  const answers = Promise.allSettled([first, search('p-'), search('p-1')]);
  fail();
  expect((await answers).map((answer) => answer.status === 'fulfilled' && answer.value)).toEqual([
    false,
    false,
    'found p-1',
  ]);
  expect(asked).toEqual(['p', 'p-1']);
});
