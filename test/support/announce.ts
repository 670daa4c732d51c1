import { mongoKind } from './mongo.js';

export function setup() {
  console.log(`MongoDB suites run against ${mongoKind()}.`);
}
