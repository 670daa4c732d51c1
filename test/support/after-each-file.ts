import { afterAll } from 'vitest';
import { cleanUp } from './processes.js';

// Vitest ends its workers without an exit event.
afterAll(cleanUp);
