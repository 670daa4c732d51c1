import type { CombinedError } from '@urql/core';
import { inPlainWords } from '../client.js';
import { byId } from '../dom.js';

/** A problem is about the result on show, or about something that the visitor tried to do beside it. */
type Subject = 'result' | 'action';

let shownSubject: Subject | undefined;

function show(subject: Subject, problem: CombinedError | string): void {
  shownSubject = subject;
  byId('problem').textContent = typeof problem === 'string' ? problem : inPlainWords(problem);
}

export function showResultProblem(problem: CombinedError | string, hasNothingToShow: boolean): void {
  show('result', problem);
  byId('status').textContent = '';
  byId('result').hidden = hasNothingToShow;
}

/** What is on show stays: it may be the count that was to be improved on. */
export function showActionProblem(problem: CombinedError | string): void {
  show('action', problem);
}

/** With a subject, it leaves a problem of the other one, so that arriving counts never erase why a click failed. */
export function clearProblem(subject?: Subject): void {
  if (!subject || subject === shownSubject) byId('problem').textContent = '';
}
