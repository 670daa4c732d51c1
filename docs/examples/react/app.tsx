import { ApolloProvider, useMutation } from '@apollo/client/react';
import { type ComponentProps, StrictMode, useState } from 'react';
import { createRoot } from 'react-dom/client';
import { StartSiteCount } from '../operations.js';
import { client, upload } from './client.js';
import { Counts } from './counts.js';
import { Connection, Problem } from './notices.js';
import { Site } from './site.js';

function App() {
  const [uri, setUri] = useState('');
  const [text, setText] = useState('');
  const [asked, setAsked] = useState<ComponentProps<typeof Counts> & { turn: number }>();
  const [uploadError, setUploadError] = useState<Error>();
  const [startSiteCount, started] = useMutation(StartSiteCount, { errorPolicy: 'all' });
  const words = text.split(',').flatMap((word) => word.trim() || []);
  const count = (isLive: boolean) => setAsked({ uri, words, isLive, turn: (asked?.turn ?? 0) + 1 });
  const siteCountId = started.data?.startSiteCount?.id;

  function send(file: File | undefined): void {
    setUploadError(undefined);
    if (file) upload(file).then(setUri, setUploadError);
  }

  return (
    <main>
      <h1>Count words</h1>
      <label>
        Address <input name="uri" value={uri} onChange={({ target }) => setUri(target.value)} />
      </label>
      <label>
        Or a file <input type="file" onChange={({ target }) => send(target.files?.[0])} />
      </label>
      <label>
        Words, with commas between them <textarea value={text} onChange={({ target }) => setText(target.value)} />
      </label>
      <button type="button" onClick={() => count(false)}>
        Count
      </button>
      <button type="button" onClick={() => count(true)}>
        Watch
      </button>
      <button type="button" onClick={() => startSiteCount({ variables: { uri, words } })}>
        Count the site
      </button>
      <Connection />
      <Problem error={uploadError ?? started.error} />
      {siteCountId && <Site key={siteCountId} id={siteCountId} />}
      {asked && <Counts key={asked.turn} {...asked} />}
    </main>
  );
}

createRoot(document.getElementById('app') as HTMLElement).render(
  <StrictMode>
    <ApolloProvider client={client}>
      <App />
    </ApolloProvider>
  </StrictMode>,
);
