# One server, any number of workers, and PostgreSQL. See docs/operations.md.
name: gasket

x-node: &node
  build: ..
  restart: unless-stopped
  stop_grace_period: 60s
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  security_opt: ['no-new-privileges:true']
  depends_on:
    database: { condition: service_healthy }

x-database: &database
  GASKET_DATABASE: postgresql://gasket@database/gasket
  PGPASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD}

services:
  server:
    <<: *node
    environment:
      <<: *database
      GASKET_API_KEY: ${GASKET_API_KEY:?Set GASKET_API_KEY}
    ports: ['127.0.0.1:8080:8080']
    volumes: ['pictures:/data']

  worker:
    <<: *node
    command: [work]
    environment: *database
    healthcheck: { disable: true }

  database:
    image: postgres:15
    restart: unless-stopped
    environment:
      POSTGRES_USER: gasket
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD}
    volumes: ['database:/var/lib/postgresql/data']
    healthcheck:
      # Over TCP, since the server that runs during the first start has only a socket.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=gasket]
      interval: 3s
      retries: 20

volumes:
  pictures:
  database:
