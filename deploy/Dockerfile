# From the repository's root: docker build --file deploy/Dockerfile --tag bilevel .
FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
WORKDIR /source
COPY . .
RUN dotnet publish src/BilevelActors.Cli --configuration Release --use-current-runtime --no-self-contained --output /app

FROM mcr.microsoft.com/dotnet/aspnet:10.0
COPY --from=build /app /app
RUN ln -s /app/BilevelActors.Cli /usr/local/bin/bilevel && install -d -o 1654 -g 1654 /data
WORKDIR /data
# The base image's unprivileged user, by number so that Kubernetes can check it.
USER 1654
# The server refuses this address unless it is also given BILEVEL_TOKEN.
ENV BILEVEL_ADDRESS=0.0.0.0 BILEVEL_DATA=/data
EXPOSE 5080
# The image has no curl.
HEALTHCHECK --interval=10s --timeout=5s --start-period=60s \
  CMD ["bash", "-c", "exec 3<>/dev/tcp/127.0.0.1/5080 && printf 'GET /health HTTP/1.0\\r\\n\\r\\n' >&3 && grep -q '^HTTP/1.1 200' <&3"]
ENTRYPOINT ["bilevel"]
CMD ["serve"]
