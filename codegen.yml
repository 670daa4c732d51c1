schema: schema.graphql
config:
  useTypeImports: true
  enumsAsTypes: true
generates:
  src/api/graphql/generated/resolver-types.ts:
    plugins: [typescript, typescript-resolvers]
    config:
      contextType: ../operation.js#Operation
      disableDescriptions: true
      scalars:
        DateTime: number
      mappers:
        Page: ../models/page-models.js#PageModel
        WordCount: ../models/page-models.js#WordCountModel
        SiteCount: ../models/site-count-model.js#SiteCountModel
        SearchHit: ../models/page-models.js#HitModel
        Watch: ../models/watch-models.js#WatchModel
        WatchChange: ../models/watch-models.js#ChangeModel
        WebhookDelivery: ../../../watch/stored/watch.js#Delivery
  src/web/generated/:
    preset: client
    documents: src/web/*.ts
    presetConfig: &client
      fragmentMasking: false
    config: &types
      onlyOperationTypes: true
      disableDescriptions: true
      scalars:
        DateTime: string
  docs/examples/generated/:
    preset: client
    documents: docs/examples/*.ts
    presetConfig: *client
    config: *types
