// Loaded into a server under test: on SIGUSR2 it reports what the process holds after a full collection.
process.on('SIGUSR2', () => {
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, arrayBuffers, rss } = process.memoryUsage();
  const open = (kind) => process.getActiveResourcesInfo().filter((name) => name === kind).length;
  console.error(
    JSON.stringify({ retained: heapUsed + arrayBuffers, rss, sockets: open('TCPSocketWrap'), timers: open('Timeout') }),
  );
});
