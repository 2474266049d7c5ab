# Redis, three silos and the Aspire dashboard, published on this machine's loopback only:
#   export BILEVEL_TOKEN=$(openssl rand -hex 32)
#   docker compose up --build
x-silo: &silo
  build:
    context: .
    dockerfile: deploy/Dockerfile
  environment:
    BILEVEL_TOKEN: "${BILEVEL_TOKEN:?set it to a long random text}"
    BILEVEL_REDIS: redis:6379
    BILEVEL_SILO_ADDRESS: auto
    BILEVEL_SILO_PORT: "11111"
    # The silos' own port is not published, so only these services and their host can reach it.
    BILEVEL_TRUSTED_NETWORK: "true"
    OTEL_EXPORTER_OTLP_ENDPOINT: http://dashboard:18889
  depends_on:
    redis:
      condition: service_healthy
  # A silo that the others have given up ends itself, and must be started again.
  restart: unless-stopped
  stop_grace_period: 30s
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]

services:
  redis:
    image: redis:7.2
    command: [redis-server, --appendonly, "yes", --appendfsync, always, --maxmemory-policy, noeviction]
    volumes: ["runs:/data"]
    restart: unless-stopped
    healthcheck:
      test: [CMD-SHELL, "redis-cli ping | grep -q PONG"]
      interval: 2s
      retries: 60

  silo1:
    <<: *silo
    ports: ["127.0.0.1:5080:5080"]

  silo2:
    <<: *silo
    ports: ["127.0.0.1:5081:5080"]

  silo3:
    <<: *silo
    ports: ["127.0.0.1:5082:5080"]

  # "docker compose logs dashboard" shows the link that logs in.
  dashboard:
    image: mcr.microsoft.com/dotnet/aspire-dashboard:latest
    ports: ["127.0.0.1:18888:18888"]
    restart: unless-stopped

volumes:
  runs:
