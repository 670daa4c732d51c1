/** The schema of the hot path's peers, which look the counts of `answer` up in a Map. */
export function mapSchemaOf(answer) {
  const counts = new Map(JSON.parse(answer).data.wordCounts.map(({ word, count }) => [word, count]));
  const wordCounts = (_, { words }) => words.map((word) => ({ word, count: counts.get(word) ?? 0 }));
  return {
    typeDefs: `type WordCount { word: String! count: Int! }
      type Query { wordCounts(uri: String!, words: [String!]!): [WordCount!]! }
      type Subscription { countWords(uri: String!, words: [String!]!): WordCount! }`,
    resolvers: {
      Query: { wordCounts },
      Subscription: {
        countWords: {
          async *subscribe(...request) {
            yield* wordCounts(...request);
          },
          resolve: (count) => count,
        },
      },
    },
  };
}
