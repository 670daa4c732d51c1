import { useSubscription } from '@apollo/client/react';
import { useState } from 'react';
import type { CountWordsSubscription } from '../generated/graphql.js';
import { CountWords, WatchWords } from '../operations.js';
import { Problem, Warnings } from './notices.js';

type Count = CountWordsSubscription['countWords'];

export function Counts({ uri, words, isLive }: { uri: string; words: string[]; isLive: boolean }) {
  const [counts, setCounts] = useState<Record<number, Count>>({});
  const [error, setError] = useState<Error>();
  // React may render once for several results, so an effect on `data` would miss some. `onData` gets each one.
  useSubscription(isLive ? WatchWords : CountWords, {
    variables: { uri, words },
    ignoreResults: true,
    onError: setError,
    onData({ data: { data } }) {
      // By index, as counts come in any order, and again after a reconnection.
      if (data) setCounts((known) => ({ ...known, [data.countWords.index]: data.countWords }));
    },
  });
  const arrived = Object.values(counts);
  return (
    <section id="counts">
      <h2>
        {arrived.length} of {words.length} words counted
      </h2>
      <Problem error={error} />
      <Warnings warnings={arrived.flatMap(({ warnings }) => warnings)} />
      <table>
        <tbody>
          {arrived.map(({ index, word, count }) => (
            <tr key={index}>
              <td>{word}</td>
              <td>{count}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}
