import type { Resolvers } from '../generated/resolver-types.js';

export const uploadResolvers: Resolvers = {
  Mutation: {
    uploadText(_, { text, name }, operation) {
      const { caller, peer, services } = operation;
      const file = peer.file ?? { chunks: [Buffer.from(text)], isText: true };
      const named = { ...file, name: name || (peer.file ? 'file' : 'text') };
      return services.uploads.add(named, { callerId: caller.id, hasKey: Boolean(caller.keyId) }, operation);
    },
    deleteUpload(_, { uri }, { services }) {
      services.uploadTier.forget(uri.trim());
      return services.uploads.remove(uri.trim());
    },
  },
};
