import type { Resolvers } from '../generated/resolver-types.js';

export const uploadResolvers: Resolvers = {
  Mutation: {
    async uploadText(_, { text, name }, operation) {
      const { caller, peer, services } = operation;
      const file = (await peer.openFile?.()) ?? { chunks: [Buffer.from(text)], isText: true, name: 'text' };
      const named = { ...file, name: name || file.name };
      return services.uploads.add(named, { callerId: caller.id, hasKey: Boolean(caller.keyId) }, operation);
    },
    deleteUpload(_, { uri }, { services }) {
      services.uploadTier.forget(uri.trim());
      return services.uploads.remove(uri.trim());
    },
  },
};
