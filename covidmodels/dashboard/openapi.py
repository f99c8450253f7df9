"""The OpenAPI description of the public routes, made from the models' declarations."""

from covidmodels.core.json import Json
from covidmodels.core.model import Model
from covidmodels.core.version import __version__
from covidmodels.models import MODEL_IDS, get_model
from covidmodels.present.studies.pages import ANALYSES, AnalysisPage

_TEXT, _WHOLE, _OBJECT = {"type": "string"}, {"type": "integer"}, {"type": "object"}
_TEXTS = {"type": "array", "items": _TEXT}
_REFUSALS = {
    "400": "Bad input. The message names the setting, the value given and what is allowed.",
    "404": "No such model or job.",
    "413": "The request is too large.",
    "422": "The model has no answer at these settings.",
    "429": "Busy. Ask again after Retry-After seconds.",
    "503": "The solvers cannot be reached. Ask again after Retry-After seconds.",
    "504": "The solve ran past its time limit.",
}


def _record(**properties: Json) -> Json:
    return {"type": "object", "properties": properties, "required": list(properties)}


def _named(schema: str) -> Json:
    return {"$ref": f"#/components/schemas/{schema}"}


def _reply(about: str, schema: Json) -> Json:
    return {"description": about, "content": {"application/json": {"schema": schema}}}


def _operation(name: str, summary: str, schema: Json, *refusals: str, **more: object) -> Json:
    replies = {code: _reply(_REFUSALS[code], _named("Error")) for code in refusals}
    return {"operationId": name, "summary": summary, "responses": {"200": _reply(summary, schema), **replies}, **more}


def _in_path(name: str, schema: Json) -> list[Json]:
    return [{"name": name, "in": "path", "required": True, "schema": schema}]


def _solve(model: Model) -> Json:
    parameters = [
        {
            "name": name,
            "in": "query",
            "description": f"{schema['description']} {model.settings.control(name).allowed}.",
            "schema": schema,
        }
        for name, schema in model.settings.model_json_schema()["properties"].items()
    ]
    refusals = ("400", "422", "429", "503", "504")
    return {"get": _operation(f"solve_{model.id}", model.question, _named("Result"), *refusals, parameters=parameters)}


def _start(analysis: AnalysisPage) -> Json:
    def arguments(model_id: str | None) -> Json:
        schema = analysis.options(model_id).model_json_schema()
        if model_id:
            settings = {"settings": get_model(model_id).settings.model_json_schema()} if analysis.uses_settings else {}
            schema["properties"] |= {"model": {"const": model_id}, **settings, **analysis.further}
            schema["required"] = ["model"]
        return schema

    owners = [*filter(analysis.applies, MODEL_IDS), *([None] if analysis.site_wide else [])]
    body = {"required": True, "content": {"application/json": {"schema": {"oneOf": list(map(arguments, owners))}}}}
    operation = _operation(
        f"start_{analysis.kind}", analysis.heading, _named("Job"), "400", "413", "429", "503", requestBody=body
    )
    operation["responses"]["202"] = _reply("Started, or joined. Watch the address in Location.", _named("Job"))
    return {"post": operation}


_SCHEMAS = {
    "Error": _record(error=_TEXT),
    "Result": _record(
        model=_TEXT,
        settings=_OBJECT,
        summary={"type": "object", "additionalProperties": {"type": ["number", "boolean", "null"]}},
        warnings=_TEXTS,
    ),
    "Model": _record(
        **dict.fromkeys(("id", "question", "description", "citation", "version"), _TEXT),
        **dict.fromkeys(("settings", "metrics", "series", "groups"), _OBJECT),
        presets={"type": "array", "items": _record(name=_TEXT, help=_TEXT, settings=_OBJECT)},
        limits=_TEXTS,
    ),
    "Job": _record(
        **dict.fromkeys(("id", "kind", "stage", "error"), _TEXT),
        arguments=_OBJECT,
        state={"enum": ["queued", "running", "done", "failed", "cancelled"]},
        done=_WHOLE,
        total=_WHOLE,
        result={"type": ["object", "null"], "description": "The answer when done; before that, the last partial one."},
    ),
    "Health": _record(
        status={"enum": ["ok", "down"]},
        healthy={"type": "boolean"},
        workers=_WHOLE,
        queued=_WHOLE,
        ready=_TEXTS,
        **dict.fromkeys(("version", "detail"), _TEXT),
    ),
}


def description(root: str) -> Json:
    health = _operation("health", "Whether solves can be served", _named("Health"))
    health["responses"]["503"] = _reply("They cannot; `detail` says why.", _named("Health"))
    models = {"type": "array", "items": _named("Model")}
    return {
        "openapi": "3.1.0",
        "info": {"title": "covidmodels", "version": __version__},
        "servers": [{"url": root.rstrip("/") or "/"}],
        "paths": {
            "/api/v1/models": {"get": _operation("list_models", "Every model's declaration", models)},
            "/api/v1/models/{model_id}": {
                "parameters": _in_path("model_id", {"enum": list(MODEL_IDS)}),
                "get": _operation("describe_model", "One model's declaration", _named("Model"), "404"),
            },
            **{f"/api/v1/models/{model_id}/solve": _solve(get_model(model_id)) for model_id in MODEL_IDS},
            **{f"/api/v1/jobs/{kind}": _start(analysis) for kind, analysis in ANALYSES.items()},
            "/api/v1/jobs/{job_id}": {
                "parameters": _in_path("job_id", _TEXT),
                "get": _operation("watch_job", "A job's progress or answer", _named("Job"), "404", "503"),
                "delete": _operation("cancel_job", "Withdraw from a job", _named("Job"), "404", "503"),
            },
            "/api/v1/openapi.json": {"get": _operation("openapi", "This description", _OBJECT)},
            "/healthz": {"get": health},
        },
        "components": {"schemas": _SCHEMAS},
    }
