"""`python app.py` serves the dashboard. Another WSGI server can serve `app:server`."""

from covidmodels.dashboard import create_app, serve

app = create_app()
server = app.server

if __name__ == "__main__":
    serve(app)
