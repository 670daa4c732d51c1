import { GraphQLError, type GraphQLFormattedError } from 'graphql';
import { WordwireError } from '../../base/errors.js';
import type { Operation } from './operation.js';

const MAX_ERRORS = 200;
const MAX_MESSAGE_LENGTH = 2000;

/** Plain data, so that no transport rewrites it. */
export interface PresentedError extends GraphQLFormattedError {
  extensions: Record<string, unknown>;
}

/** An operation's result as the caller gets it. Without `data`, nothing ran, or a subscription has failed. */
export interface Answer {
  data?: Record<string, unknown> | null;
  errors?: readonly PresentedError[];
  /** Only plugins add any. */
  extensions?: Record<string, unknown>;
}

function presented(thrown: unknown, operation: Operation, isOfRequest: boolean): PresentedError {
  // graphql-jit's errors have these fields, but not always the class.
  const located = (thrown ?? {}) as Partial<GraphQLError>;
  const cause = located.originalError ?? thrown;
  const { locations, path } = located;
  const build = (message: string, extensions: PresentedError['extensions']): PresentedError => ({
    message,
    locations,
    path,
    extensions,
  });

  if (cause instanceof WordwireError) return build(cause.message, { code: cause.code, ...cause.details });
  // graphql-js blames the document, or a variable, by pointing into it.
  if (cause instanceof GraphQLError && (isOfRequest || cause.nodes)) {
    const { message = cause.message } = located;
    // Such a message may quote a whole variable.
    const shortened = message.length > MAX_MESSAGE_LENGTH ? `${message.slice(0, MAX_MESSAGE_LENGTH)}…` : message;
    return build(shortened, { code: cause.extensions.code ?? 'BAD_USER_INPUT' });
  }
  const { requestId } = operation.peer;
  if (!operation.isEnded) operation.services.log.error({ requestId, err: cause }, 'an operation failed unexpectedly');
  return build('Unexpected error.', { code: 'INTERNAL_SERVER_ERROR', requestId });
}

/** Gives every error a code, and masks those not meant for the caller. */
export function presentErrors(errors: readonly unknown[], operation: Operation, isOfRequest = false): PresentedError[] {
  return errors.slice(0, MAX_ERRORS).map((error) => presented(error, operation, isOfRequest));
}
