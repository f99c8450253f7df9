"""The runner for several machines, on Celery and Redis. Imported only when COVIDMODELS_REDIS is set.

Here a node is one `covidmodels worker`, and its workers are its solver processes, as everywhere in the runner.
"""
