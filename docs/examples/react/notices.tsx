import { CombinedGraphQLErrors, type ErrorLike } from '@apollo/client';
import { useEffect, useState } from 'react';
import { socket } from './client.js';

export function Problem({ error }: { error: ErrorLike | undefined }) {
  if (!error) return null;
  const { code, retryAfter } = (CombinedGraphQLErrors.is(error) && error.errors[0]?.extensions) || {};
  return (
    <p role="alert">{code === 'RATE_LIMITED' ? `Too many requests. Try again in ${retryAfter} s.` : error.message}</p>
  );
}

export function Warnings({ warnings }: { warnings: string[] }) {
  return (
    <ul className="warnings">
      {[...new Set(warnings)].map((warning) => (
        <li key={warning}>{warning}</li>
      ))}
    </ul>
  );
}

export function Connection() {
  const [isLost, setLost] = useState(false);
  // 1000 is the close of a socket that has nothing left to do.
  useEffect(() => socket.on('closed', (event) => setLost((event as CloseEvent).code !== 1000)), []);
  useEffect(() => socket.on('connected', () => setLost(false)), []);
  return <p role="status">{isLost && 'Reconnecting…'}</p>;
}
