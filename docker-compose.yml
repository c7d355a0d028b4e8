# docs/install.md has the steps.
services:
  database:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: sanjiku
      POSTGRES_PASSWORD: ${SANJIKU_DATABASE_PASSWORD:?choose a password for the database}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      # Over TCP, since the server that sets up a new volume answers on its socket alone.
      test: ["CMD", "pg_isready", "--host", "127.0.0.1", "--username", "sanjiku"]
      interval: 5s
      retries: 24

  service:
    build: .
    command: ["serve", "--address", "0.0.0.0"]
    restart: unless-stopped
    depends_on:
      database:
        condition: service_healthy
    environment:
      SANJIKU_DATABASE_URL: jdbc:postgresql://database:5432/sanjiku
      SANJIKU_DATABASE_USER: sanjiku
      SANJIKU_DATABASE_PASSWORD: ${SANJIKU_DATABASE_PASSWORD:?choose a password for the database}
      SANJIKU_MANAGER_PASSWORD: ${SANJIKU_MANAGER_PASSWORD:?choose a password for the first manager}
      SANJIKU_SMTP_PASSWORD: ${SANJIKU_SMTP_PASSWORD:-}
    ports:
      - "${SANJIKU_PUBLISH:-127.0.0.1:8080}:8080"
    volumes:
      - backups:/data
    healthcheck:
      test: ["CMD", "bash", "-c", "exec 3<>/dev/tcp/127.0.0.1/8080 && printf 'GET /health HTTP/1.0\\r\\n\\r\\n' >&3 && grep -q UP <&3"]
      interval: 10s
      timeout: 10s
      start_period: 2m

  rigs:
    profiles: ["simulated"]
    build: .
    command: ["simulated-rigs", "--service", "http://service:8080", "--data", "/data"]
    restart: unless-stopped
    depends_on:
      service:
        condition: service_healthy
    environment:
      SANJIKU_MANAGER_PASSWORD: ${SANJIKU_MANAGER_PASSWORD:?choose a password for the first manager}
    volumes:
      - rigs:/data

volumes:
  database:
  backups:
  rigs:
