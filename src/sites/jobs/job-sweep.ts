import { endJob, JOB_FORMAT, type Job, type JobStore } from './job.js';

/** Even a job with no pages counts as this large, which bounds their number. */
const MIN_BYTES = 256 * 1024;

const sizeOf = ({ bytes }: Job): number => Math.max(bytes, MIN_BYTES);

/** Removes jobs that are too old, and then the oldest until the rest fit, those of callers without a key first. */
export async function sweepJobs(store: JobStore, budget: number): Promise<void> {
  const jobs = (await store.list('all')).filter(({ format }) => format <= JOB_FORMAT);
  const now = Date.now();
  const rankOf = (job: Job): number => (job.expiresAt <= now ? 0 : job.status === 'RUNNING' ? 3 : job.hasKey ? 2 : 1);
  let excess = jobs.reduce((bytes, job) => bytes + sizeOf(job), -budget);
  for (const job of jobs.sort(
    (a, b) => rankOf(a) - rankOf(b) || (rankOf(a) === 3 ? b.bytes - a.bytes : a.expiresAt - b.expiresAt),
  )) {
    if (excess <= 0 && job.expiresAt > now) return;
    excess -= sizeOf(job);
    const message =
      job.expiresAt <= now
        ? 'The site count ran for 30 days, which is the limit.'
        : 'The store of site counts is full (siteCountStoreSize).';
    if (job.status === 'RUNNING')
      await endJob(store, job.id, { status: 'FAILED', error: { code: 'TOO_LARGE', message } });
    else await store.remove(job.id);
  }
}
