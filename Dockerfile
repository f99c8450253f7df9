FROM python:3.11-slim

ENV PIP_NO_CACHE_DIR=1 PYTHONUNBUFFERED=1 COVIDMODELS_CACHE=/var/cache/covidmodels
RUN useradd --create-home --uid 10001 covidmodels
RUN install --directory --owner covidmodels /var/cache/covidmodels
# For PNGs: Arial's widths, and Chinese. A font with Arabic comes with the Python packages.
RUN apt-get update && apt-get install --yes --no-install-recommends fonts-liberation fonts-wqy-microhei \
    && rm -rf /var/lib/apt/lists/*

WORKDIR /app
COPY requirements.txt requirements-cluster.txt ./
RUN pip install --requirement requirements-cluster.txt
COPY pyproject.toml README.md ./
COPY covidmodels covidmodels
COPY assets assets
RUN pip install --no-deps .

USER covidmodels
WORKDIR /home/covidmodels
# Machine code is tied to the processor model: on another, the first start compiles again.
RUN covidmodels warm

EXPOSE 8050
# Past any http_proxy, which could not reach this container's loopback.
HEALTHCHECK --interval=30s --timeout=5s --start-period=30s \
    CMD ["python", "-c", "import os, urllib.request as web; web.build_opener(web.ProxyHandler({})).open('http://127.0.0.1:%s/healthz' % (os.environ.get('PORT') or 8050), timeout=4)"]
CMD ["covidmodels", "serve", "--host", "0.0.0.0"]
