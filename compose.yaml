# The dashboard on several processes or machines: `docker compose up --build --scale web=3 --scale worker=2`.
# One machine does not need this; the image alone serves everything. See docs/hosting.md.

x-app: &app
  build: .
  init: true
  restart: unless-stopped
  environment:
    COVIDMODELS_REDIS: redis://redis:6379/0
    COVIDMODELS_CACHE_MB: "512"
    COVIDMODELS_PROXIES: "1"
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

  # Only the proxy publishes a port, so there can be any number of web processes behind it.
  proxy:
    image: nginx:stable-alpine
    restart: unless-stopped
    ports:
      - "8050:8050"
    configs:
      - source: proxy
        target: /etc/nginx/conf.d/default.conf
    depends_on:
      - web

  web:
    <<: *app
    deploy:
      replicas: 2

  worker:
    <<: *app
    command: [covidmodels, worker]
    # The image's health check asks the web server, which a worker does not run. The web's /healthz counts workers.
    healthcheck:
      disable: true

configs:
  proxy:
    # Compose reads $$ as $.
    content: |
      server {
          listen 8050;
          # Both logs would hold visitors' addresses and scenario names. The web processes log each request without.
          access_log off;
          error_log stderr emerg;
          client_max_body_size 20m;
          large_client_header_buffers 4 128k;
          # Docker's DNS lists every replica. A name in a variable is looked up again as they come and go.
          resolver 127.0.0.11 valid=5s ipv6=off;
          location / {
              set $$replicas web;
              proxy_pass http://$$replicas:8050;
              proxy_connect_timeout 2s;
              proxy_read_timeout 300s;
              # A redirect repeats the link, which is up to three times as long once it is escaped.
              proxy_buffer_size 512k;
              proxy_buffers 4 512k;
              proxy_set_header Host $$http_host;
              proxy_set_header X-Forwarded-For $$proxy_add_x_forwarded_for;
              # A visitor could send these two. Remove them only behind a further proxy that sets both.
              proxy_set_header X-Forwarded-Host $$http_host;
              proxy_set_header X-Forwarded-Proto $$scheme;
          }
      }
