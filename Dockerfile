FROM python:3.11-slim AS build
WORKDIR /source
RUN python -m venv /opt/cashops
COPY pyproject.toml constraints.txt README.md ./
COPY cashops cashops
COPY planning planning
COPY solvers solvers
RUN /opt/cashops/bin/pip install --no-cache-dir --constraint constraints.txt .

FROM python:3.11-slim
COPY --from=build /opt/cashops /opt/cashops
RUN useradd --create-home --uid 10001 cashops && install --directory --owner cashops /data
USER 10001
WORKDIR /data
ENV PATH=/opt/cashops/bin:$PATH \
    PYTHONUNBUFFERED=1 \
    CASHOPS_DATA_DIR=/data
# Compile the search now, so that no run of a new container spends its time on that.
RUN python -m solvers.warm_up
VOLUME /data
EXPOSE 8000
CMD ["cashops", "serve", "--host", "0.0.0.0"]
