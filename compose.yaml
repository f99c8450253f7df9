# The dashboard on several processes or machines: `docker compose up --build --scale worker=2`.
# One machine does not need this; the image alone serves everything. See docs/engine.md.

x-app: &app
  build: .
  init: true
  restart: unless-stopped
  environment:
    COVIDMODELS_REDIS: redis://redis:6379/0
    COVIDMODELS_CACHE_MB: "512"
  depends_on:
    redis:
      condition: service_healthy

services:
  redis:
    image: redis:7-alpine
    restart: unless-stopped
    # volatile-lru evicts only keys that expire. Cached answers do; the queues and the list of jobs do not.
    # No port is published: Redis has no password here, and only the services below can reach it.
    command: [redis-server, --maxmemory, 768mb, --maxmemory-policy, volatile-lru, --save, "", --appendonly, "no"]
    healthcheck:
      test: [CMD, redis-cli, ping]
      interval: 2s
      timeout: 2s
      retries: 15

  web:
    <<: *app
    ports:
      - "8050:8050"

  worker:
    <<: *app
    command: [covidmodels, worker]
    # The image's health check asks the web server, which a worker does not run. The web's /healthz counts workers.
    healthcheck:
      disable: true
