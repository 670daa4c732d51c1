# NOT RUN: no Docker engine was at hand when this was written.
# From the repository's root: docker build -f docs/Dockerfile -t wordwire .
FROM node:22-slim AS build
WORKDIR /app
COPY package.json package-lock.json ./
RUN npm ci --ignore-scripts
COPY tsconfig.json schema.graphql ./
COPY scripts scripts
COPY src src
COPY data data
RUN node scripts/build.js && npm prune --omit=dev --ignore-scripts

FROM node:22-slim
# For rendering. Its sandbox needs user namespaces, which Docker's default seccomp profile forbids:
# run with a profile that allows them, as compose.yaml does, or else with WORDWIRE_BROWSER_SANDBOX=off.
RUN apt-get update && apt-get install -y --no-install-recommends chromium && rm -rf /var/lib/apt/lists/*
WORKDIR /app
COPY --from=build /app/package.json /app/schema.graphql ./
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/dist dist
COPY data data
RUN ln -s /app/dist/cli/main.js /usr/local/bin/wordwire && install -d -o node -g node /data
ENV NODE_ENV=production HOST=0.0.0.0 WORDWIRE_DATA_DIR=/data
USER node
# Commands such as `wordwire backup FILE` write here.
WORKDIR /data

VOLUME /data
EXPOSE 4000
HEALTHCHECK CMD ["node", "-e", "fetch('http://127.0.0.1:4000/healthz').then((r) => process.exit(r.ok ? 0 : 1))"]
CMD ["wordwire", "serve"]
