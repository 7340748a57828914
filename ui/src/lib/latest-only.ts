/**
 * For a `load` that asks again at every key. A search of a large store takes longer than typing does, so one runs at a
 * time, and of those that came meanwhile only the newest follows. The others are rejected, which `load` ignores.
 */
export function latestOnly<Question, Answer>(ask: (question: Question) => Promise<Answer>) {
  let previous: Promise<unknown> = Promise.resolve();
  let newest = 0;
  return (question: Question) => {
    // Read now and in full, so that `load` sees what it depends on.
    const asked: Question = JSON.parse(JSON.stringify(question));
    const number = ++newest;
    const answer = previous.then(() => {
      if (number !== newest) throw new Error('overtaken');
      return ask(asked);
    });
    previous = answer.catch(() => {});
    return answer;
  };
}
