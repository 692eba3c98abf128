ARG NODE_VERSION=24

# The full image has the compiler that better-sqlite3 needs where it finds no prebuilt binary.
FROM node:${NODE_VERSION}-bookworm AS build
COPY . /source
WORKDIR /opt/zonebook
RUN cd /source && npm pack --pack-destination /tmp
RUN tar -xOf /tmp/zonebook-*.tgz package/dist/install.json > package.json \
  && npm install --no-audit --no-fund /tmp/zonebook-*.tgz

FROM node:${NODE_VERSION}-bookworm-slim
COPY --from=build /opt/zonebook /opt/zonebook
RUN install -d -o node -g node -m 700 /data
ENV PATH=/opt/zonebook/node_modules/.bin:$PATH ZONEBOOK_DATA_DIR=/data HOST=0.0.0.0 PORT=3000
USER node
WORKDIR /data
VOLUME /data
EXPOSE 3000
HEALTHCHECK CMD ["node", "-e", "fetch(`http://127.0.0.1:${process.env.PORT}/healthz`).then((r) => process.exit(r.ok ? 0 : 1))"]
CMD ["zonebook", "serve"]
