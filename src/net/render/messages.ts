import type { ErrorCode, ErrorDetails } from '../../base/errors.js';
import type { Warning } from '../../text/warning.js';
import type { OriginHeaders } from '../fetch/origin-headers.js';

export interface TabOptions {
  proxyPort: number;
  userAgent: string;
  acceptLanguage: string;
}

export interface RenderOptions {
  url: string;
  headers: OriginHeaders | undefined;
  /** For everything: the page gets half of it to settle. */
  timeoutMs: number;
  maxBytes: number;
}

export interface Snapshot {
  html: Uint8Array;
  finalUri: string;
  warnings: Warning[];
}

/** What the service asks of the process that drives the browser. A tab serves one render. */
export interface BrowserCalls {
  launch(options: { path: string; hasSandbox: boolean }): Promise<void>;
  openTab(options: TabOptions & { tab: number }): Promise<void>;
  /** With `isGated`, the driver asks a `Question` before each document that the tab loads. */
  render(options: RenderOptions & { tab: number; isGated: boolean }): Promise<Snapshot>;
  answer(options: { question: number; mayLoad: boolean }): Promise<void>;
  closeTab(options: { tab: number }): Promise<void>;
}

export interface CallMessage {
  id: number;
  name: keyof BrowserCalls;
  options: unknown;
}

export interface Question {
  question: number;
  tab: number;
  url: string;
}

export type ReplyMessage = { id: number } & (
  | { result: unknown }
  | { message: string; code?: ErrorCode; details?: ErrorDetails }
);
