# One image for every service. From the repository's root:
#   docker build -f deploy/Dockerfile -t comity:0.1.0 .

FROM python:3.11.13-slim-bookworm AS build
# To read the text in images: --build-arg EXTRAS=--extra=ocr
ARG EXTRAS=
ENV UV_PROJECT_ENVIRONMENT=/opt/comity UV_COMPILE_BYTECODE=1 UV_PYTHON_DOWNLOADS=never
WORKDIR /src
COPY pyproject.toml uv.lock scripts/install_uv.py ./
RUN python install_uv.py uv.lock ./uv
# Dependencies first, so that a change to the code keeps their layer.
RUN ./uv sync --frozen --no-dev --no-install-project $EXTRAS
COPY README.md LICENSE NOTICE ./
COPY cli cli
COPY core core
COPY services services
RUN ./uv sync --frozen --no-dev --no-editable $EXTRAS

FROM python:3.11.13-slim-bookworm
COPY --from=build /opt/comity /opt/comity
# Workers take the gateway's port, so that one health check and one scrape job fit all.
ENV PATH=/opt/comity/bin:$PATH COMITY_HOST=0.0.0.0 COMITY_METRICS_PORT=8080
# A number, because Kubernetes cannot tell that a name is not root's.
USER 65534:65534
EXPOSE 8080 50051
HEALTHCHECK --interval=10s --timeout=8s --start-period=60s \
    CMD ["python", "-m", "comity_core.readiness", "127.0.0.1:8080"]
ENTRYPOINT ["comity"]
CMD ["serve", "gateway"]
