# NOT RUN: no Docker engine was at hand when this was written.
# From the repository's root: docker compose -f docs/compose.yaml up --build
name: wordwire

services:
  wordwire:
    build: { context: .., dockerfile: docs/Dockerfile }
    ports: ["127.0.0.1:4000:4000"]
    environment:
      REDIS_URL: redis://redis:6379
      MONGODB_URL: mongodb://mongodb:27017
    # Chromium's sandbox needs user namespaces, which Docker's default seccomp profile forbids.
    security_opt: ["seccomp=unconfined", "no-new-privileges"]
    cap_drop: [ALL]
    volumes: ["wordwire:/data"]
    # Reaps what a closed browser leaves behind.
    init: true
    depends_on: [redis, mongodb]
    stop_grace_period: 25s
    restart: unless-stopped

  redis:
    image: redis:7
    command: [redis-server, --maxmemory, 512mb, --maxmemory-policy, volatile-lru]
    restart: unless-stopped

  mongodb:
    image: mongo:7
    volumes: ["mongodb:/data/db"]
    restart: unless-stopped

volumes:
  wordwire:
  mongodb:
