# See docs/operators/deployment.md. In short:
#   deploy/make-secrets
#   docker compose up --build --detach --scale judge=2

x-environment: &environment
  COMITY_DATABASE_URL: postgresql://comity:${POSTGRES_PASSWORD:?run deploy/make-secrets}@postgres:5432/comity
  COMITY_REDIS_URL: redis://:${REDIS_PASSWORD:?run deploy/make-secrets}@redis:6379

x-llm: &llm
  COMITY_LLM_BASE_URL: ${COMITY_LLM_BASE_URL:-}
  COMITY_LLM_MODEL: ${COMITY_LLM_MODEL:-}
  COMITY_LLM_API_KEY: ${COMITY_LLM_API_KEY:-}

x-container: &container
  restart: unless-stopped
  security_opt: ["no-new-privileges:true"]
  logging:
    driver: local

x-service: &service
  <<: *container
  build:
    context: .
    dockerfile: deploy/Dockerfile
    args:
      EXTRAS: ${EXTRAS:-}
  env_file: deploy/settings.env
  environment:
    <<: [*environment, *llm]
  # Docker Desktop knows this name for the host. On Linux it has to be given.
  extra_hosts: ["host.docker.internal:host-gateway"]
  depends_on:
    postgres: {condition: service_healthy}
    redis: {condition: service_healthy}
  healthcheck:
    test: [CMD, python, -m, comity_core.readiness, "127.0.0.1:8080"]
    interval: 10s
    timeout: 8s
    start_period: 60s
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  stop_grace_period: 20s

services:
  gateway:
    <<: *service
    command: [serve, gateway]
    environment:
      <<: *environment
      COMITY_ADMIN_KEY: ${COMITY_ADMIN_KEY:?run deploy/make-secrets}
    # Comity speaks no TLS, so put a proxy in front of these.
    ports: ["127.0.0.1:8080:8080", "127.0.0.1:50051:50051"]

  judge:
    <<: *service
    command: [serve, judge]

  suggest:
    <<: *service
    command: [serve, suggest]

  scouts:
    <<: *service
    command: [serve, scouts]
    environment: *environment

  aces:
    <<: *service
    command: [serve, aces]

  postgres:
    <<: *container
    image: postgres:17.6-bookworm
    command:
      - postgres
      - --listen_addresses=0.0.0.0
      - --max_connections=200
      # A full error report can quote a row, and so a member's text.
      - --log_error_verbosity=terse
    environment:
      POSTGRES_USER: comity
      POSTGRES_DB: comity
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?run deploy/make-secrets}
    healthcheck:
      # Over TCP: the server that sets up a new database listens on its socket alone.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=comity]
      interval: 5s
      start_period: 60s
    volumes: ["postgres:/var/lib/postgresql/data"]
    shm_size: 256mb
    stop_grace_period: 60s

  redis:
    <<: *container
    image: redis:8.2.2-bookworm
    # No volume: Postgres refills the streams, and the texts of checks must not reach a disk.
    command:
      - redis-server
      - --bind
      - 0.0.0.0
      - --requirepass
      - ${REDIS_PASSWORD:?run deploy/make-secrets}
      - --maxmemory-policy
      - noeviction
      - --save
      - ""
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD:?run deploy/make-secrets}
    healthcheck:
      test: [CMD-SHELL, "redis-cli -h 127.0.0.1 ping | grep -qx PONG"]
      interval: 5s
    tmpfs: [/data]

  prometheus:
    <<: *container
    image: prom/prometheus:v3.5.0
    command:
      - --config.file=/etc/prometheus/compose.yml
      - --storage.tsdb.path=/prometheus
      - --storage.tsdb.retention.time=30d
      - --web.listen-address=0.0.0.0:9090
    healthcheck:
      test: [CMD, promtool, query, instant, "http://127.0.0.1:9090", up]
      interval: 15s
    volumes: ["./deploy/prometheus:/etc/prometheus:ro", "prometheus:/prometheus"]
    ports: ["127.0.0.1:9090:9090"]

  grafana:
    <<: *container
    image: grafana/grafana:12.1.1
    environment:
      GF_SECURITY_ADMIN_PASSWORD: ${GRAFANA_PASSWORD:?run deploy/make-secrets}
      GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH: /etc/grafana/dashboards/comity.json
      GF_ANALYTICS_REPORTING_ENABLED: "false"
    depends_on: [prometheus]
    healthcheck:
      test: [CMD, wget, -q, -O, /dev/null, "http://127.0.0.1:3000/api/health"]
      interval: 15s
      start_period: 60s
    volumes:
      - ./deploy/grafana/provisioning:/etc/grafana/provisioning:ro
      - ./deploy/grafana/dashboards:/etc/grafana/dashboards:ro
      - grafana:/var/lib/grafana
    ports: ["127.0.0.1:3000:3000"]

volumes:
  postgres:
  prometheus:
  grafana:
