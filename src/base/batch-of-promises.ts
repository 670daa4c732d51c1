/**
 * A batch's result whose answers arrive one by one, so that a slow page holds up no other.
 * DataLoader resolves each load with its answer, promise or not; its types don't say so.
 */
export const batchOfPromises = <T>(answers: Promise<T>[]): Promise<T[]> => Promise.resolve(answers as unknown as T[]);
