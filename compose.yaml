# Settings come from a file named .env beside this one. See docs/operating.md.
services:
  zonebook:
    build: .
    restart: unless-stopped
    init: true
    read_only: true
    # Time to finish the longest import.
    stop_grace_period: 130s
    ports:
      - 127.0.0.1:${PORT:-3000}:${PORT:-3000}
    env_file: .env
    environment:
      DATABASE_URL: ${DATABASE_URL:-postgresql://zonebook@postgres/zonebook}
      # Apart from the address, so that no character in it needs escaping.
      PGPASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}
    volumes:
      - data:/data
    depends_on:
      postgres:
        condition: service_healthy

  postgres:
    image: postgres:15
    restart: unless-stopped
    environment:
      POSTGRES_USER: zonebook
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      test: ["CMD", "pg_isready", "--host", "127.0.0.1", "--username", "zonebook"]
      interval: 5s
      retries: 12

volumes:
  data:
  postgres:
