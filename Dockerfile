# Any Debian 12 image will do.
ARG BASE=debian:12-slim

FROM ${BASE} AS build
WORKDIR /source
# The packages come first, so that a change to the source reuses their layer.
COPY mk/packages.mk mk/
COPY scripts/install-packages scripts/
RUN scripts/install-packages make && make -f mk/packages.mk need-build
COPY . .
RUN make deb

FROM ${BASE}
COPY --from=build /source/build/gasket_*.deb /tmp/
RUN apt-get -qq update \
    && DEBIAN_FRONTEND=noninteractive apt-get -qq -y install --no-install-recommends \
        /tmp/gasket_*.deb curl \
    && apt-get clean \
    && rm -rf /var/lib/apt/lists/* /tmp/gasket_*.deb \
    && useradd --uid 10001 --user-group --home-dir /data --shell /usr/sbin/nologin gasket \
    && install -d -o gasket -g gasket /data \
    && fc-cache --really-force

USER 10001:10001
WORKDIR /data
VOLUME /data
# This is beyond loopback, so the server starts only when GASKET_API_KEY is set too.
ENV GASKET_LISTEN=0.0.0.0:8080 GASKET_DATA=/data
EXPOSE 8080
HEALTHCHECK --interval=15s --timeout=5s --start-period=10s \
    CMD curl --fail --silent --noproxy '*' "http://127.0.0.1:${GASKET_LISTEN##*:}/readyz" || exit 1
ENTRYPOINT ["gasket"]
CMD ["serve"]
