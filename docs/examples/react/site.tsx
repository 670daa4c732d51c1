import { useSubscription } from '@apollo/client/react';
import { useState } from 'react';
import type { SitePagesSubscription } from '../generated/graphql.js';
import { SitePages, SiteProgress } from '../operations.js';
import { Problem, Warnings } from './notices.js';

export function Site({ id }: { id: string }) {
  const [pages, setPages] = useState<SitePagesSubscription['siteCountPages'][]>([]);
  const [pagesError, setPagesError] = useState<Error>();
  // Each result replaces the last, so here `data` will do.
  const { data, error } = useSubscription(SiteProgress, { variables: { id } });
  // After a reconnection the client goes on from the last `position`, so no page comes twice.
  useSubscription(SitePages, {
    variables: { id },
    ignoreResults: true,
    onError: setPagesError,
    onData: ({ data: { data } }) => data && setPages((known) => [...known, data.siteCountPages]),
  });
  const { status, waitingFor, totals } = data?.siteCountProgress ?? {};
  return (
    <section id="site">
      <h2>{totals ? `${status}: ${totals.totalWords} words on ${totals.pages} pages` : 'Starting…'}</h2>
      <p>{waitingFor ?? totals?.counts.map(({ word, count }) => `${word}: ${count}`).join(', ')}</p>
      <progress value={pages.length} max={pages.length + (totals?.queued ?? 1)} />
      <Problem error={error ?? pagesError} />
      <Warnings warnings={totals?.warnings ?? []} />
      <ol>
        {pages.map((page) => (
          <li key={page.position}>
            {page.uri}: {page.status === 'COUNTED' ? page.totalWords : page.status}
          </li>
        ))}
      </ol>
    </section>
  );
}
