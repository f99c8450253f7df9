"""`python app.py` is `covidmodels serve`. Another WSGI server can serve `app:server`."""

import sys

from covidmodels.cli import main
from covidmodels.dashboard import create_app

if __name__ == "__main__":
    main(["serve", *sys.argv[1:]])
else:
    app = create_app()
    server = app.server
