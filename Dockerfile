# scripts/check-docker.ts carries out this file without a Docker engine, so RUN and CMD use relative paths only.

FROM node:24-slim AS build
WORKDIR /repo
COPY . .
RUN npx --yes pnpm@10.34.9 install --frozen-lockfile
RUN npx --yes pnpm@10.34.9 run build:northwind
RUN npx --yes pnpm@10.34.9 --config.inject-workspace-packages=true --filter @tradewind/northwind deploy --prod out
RUN npx --yes pnpm@10.34.9 exec turbo run build --filter=@tradewind/cli --output-logs=errors-only
RUN npx --yes pnpm@10.34.9 --config.inject-workspace-packages=true --filter @tradewind/cli deploy --prod out-cli

# The command: docker build --target tradewind. Flags and TRADEWIND_ variables configure it.
FROM node:24-slim AS tradewind
ENV NODE_ENV=production TRADEWIND_HOST=0.0.0.0 TRADEWIND_PORT=3000
WORKDIR /app
COPY --from=build /repo/out-cli .
USER node
EXPOSE 3000
HEALTHCHECK --interval=10s --timeout=5s --start-period=1m \
  CMD ["node", "-e", "fetch('http://127.0.0.1:' + process.env.TRADEWIND_PORT + '/healthz').then(({ ok }) => process.exit(ok ? 0 : 1))"]
ENTRYPOINT ["node", "--max-semi-space-size=16", "dist/main.js"]
CMD ["serve"]

# The sample, which is the default target.
FROM node:24-slim
ENV NODE_ENV=production HOST=0.0.0.0 PORT=3000
WORKDIR /app
COPY --from=build /repo/out .
USER node
EXPOSE 3000
HEALTHCHECK --interval=10s --timeout=5s --start-period=5m \
  CMD ["node", "-e", "fetch('http://127.0.0.1:' + process.env.PORT + '/healthz').then(({ ok }) => process.exit(ok ? 0 : 1))"]
CMD ["node", "--max-semi-space-size=16", "dist/main.js"]
