services:
  northwind:
    build: .
    environment:
      DATABASE_URL: postgresql://northwind:northwind@database:5432/northwind
      JWT_SECRET:
      LOG_LEVEL:
      NORTHWIND_ORDERS:
    # The sample lets anyone write, so it is published to this machine only. Its health check is in the Dockerfile.
    ports:
      - 127.0.0.1:${PORT:-3000}:3000
    depends_on:
      database:
        condition: service_healthy

  database:
    image: postgres:18
    environment:
      POSTGRES_USER: northwind
      POSTGRES_PASSWORD: northwind
      POSTGRES_DB: northwind
      # The embedded database's locale, so that both sort alike.
      POSTGRES_INITDB_ARGS: --encoding=UTF8 --locale-provider=builtin --builtin-locale=C.UTF-8
    volumes:
      - database:/var/lib/postgresql
    healthcheck:
      # Over TCP, because the temporary server of the first start answers on the socket.
      test: ["CMD", "pg_isready", "--host=127.0.0.1", "--username=northwind"]
      interval: 2s
      timeout: 5s
      retries: 30

volumes:
  database:
