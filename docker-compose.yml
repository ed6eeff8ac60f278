# Put POSTGRES_PASSWORD and CASHOPS_SECRET_KEY in .env, then: docker compose up --detach --scale worker=4
# Any other setting of docs/operations.md can go in .env too.
name: cashops

x-cashops: &cashops
  build: .
  init: true
  restart: unless-stopped
  stop_grace_period: 30s
  env_file:
    - path: .env
      required: false
  environment:
    DATABASE_URL: postgres://cashops:${POSTGRES_PASSWORD:?set it in .env, with letters and digits only}@postgres/cashops
    REDIS_URL: redis://redis:6379/0
    CASHOPS_SECRET_KEY: ${CASHOPS_SECRET_KEY:?set it in .env, to 50 or more random characters}
    # Containers all see the host's cores, so each takes one, and their number sets the capacity.
    CASHOPS_CONCURRENCY: ${CASHOPS_CONCURRENCY:-1}
    CASHOPS_HEARTBEAT_FILE: /tmp/heartbeat
  depends_on:
    migrate: {condition: service_completed_successfully}
    redis: {condition: service_healthy}

x-heartbeat: &heartbeat
  test: ["CMD-SHELL", "find \"$$CASHOPS_HEARTBEAT_FILE\" -mmin -1 | grep -q ."]
  interval: 15s
  timeout: 5s
  retries: 3
  start_period: 60s

services:
  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_DB: cashops
      POSTGRES_USER: cashops
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env, with letters and digits only}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      # Over TCP, because the image's first-start set-up already answers on the socket.
      test: ["CMD", "pg_isready", "--host", "127.0.0.1", "--username", "cashops"]
      interval: 5s
      timeout: 5s
      retries: 12

  redis:
    image: redis:7
    restart: unless-stopped
    volumes:
      - redis:/data
    healthcheck:
      test: ["CMD", "redis-cli", "ping"]
      interval: 5s
      timeout: 5s
      retries: 12

  migrate:
    <<: *cashops
    command: ["cashops", "migrate"]
    restart: "no"
    depends_on:
      postgres: {condition: service_healthy}

  web:
    <<: *cashops
    command: ["cashops", "serve", "--host", "0.0.0.0", "--port", "8000"]
    ports:
      - "127.0.0.1:8000:8000"
    volumes:
      - data:/data
    healthcheck:
      test: ["CMD", "python", "-c", "import urllib.request as r; r.urlopen('http://127.0.0.1:8000/readyz', timeout=4)"]
      interval: 15s
      timeout: 5s
      retries: 3
      start_period: 60s

  worker:
    <<: *cashops
    command: ["cashops", "worker"]
    healthcheck: *heartbeat

  beat:
    <<: *cashops
    command: ["cashops", "beat"]
    healthcheck: *heartbeat

volumes:
  postgres:
  redis:
  data:
