import { MongoServerError, MongoWriteConcernError } from 'mongodb';

const UNFIT = new Map<unknown, string>([
  [13, 'it does not authorize this user'],
  [18, 'it refuses the credentials'],
  [8000, 'Atlas refuses the credentials, or its quota is spent'],
  [10107, 'it is not the primary'],
  [13435, 'it is not the primary'],
  [13436, 'it is neither primary nor secondary'],
  [14031, 'its disk is full'],
]);

/** Unreachable hosts, time limits, shutdowns, elections, and a majority that is not there yet. */
const PASSING = new Set<unknown>([6, 7, 50, 64, 89, 91, 134, 189, 262, 9001, 11600, 11602]);

/** What is wrong with the server, if this error is about the server and not about one command. */
export function mongoUnfitnessOf(error: unknown): string | undefined {
  return error instanceof MongoServerError ? UNFIT.get(error.code) : undefined;
}

/** True when the server dealt with the command, and would say the same again. */
export function isAnswer(error: unknown): boolean {
  return error instanceof MongoServerError && !(error instanceof MongoWriteConcernError) && !PASSING.has(error.code);
}
