// Piscina loads its file with require(). Ending a thread while it requires an ES module aborts the whole process,
// so the file is CommonJS and hands over a promise, which Piscina awaits.
export = { runTask: import('./run-task.js').then(({ loadTaskRunner }) => loadTaskRunner()) };
