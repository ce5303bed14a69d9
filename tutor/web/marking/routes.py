"""The routes of the marking page, and who may use them."""

from __future__ import annotations

import secrets
from collections.abc import Callable, Mapping
from typing import Any

from flask import Flask, Response, abort, jsonify, request, send_file
from werkzeug.exceptions import HTTPException

from tutor.errors import InputError, TutorError
from tutor.scans.desk import Desk, picture
from tutor.scans.store import ConflictError
from tutor.typeset.html import maths_font
from tutor.typeset.templating import Templates
from tutor.web.marking.changes import Changes
from tutor.web.marking.views import Json, Views

MAX_REQUEST_BYTES = 64_000

_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src data: blob:; font-src 'self'; "
    "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
)
# They are the same for everyone, and a script or a stylesheet cannot pass the token on.
_WITHOUT_DATA = ("static", "stylesheet", "font")


def build_app(desk: Desk, templates: Templates, port: int, token: str) -> Flask:
    app = Flask(__name__)
    app.config["MAX_CONTENT_LENGTH"] = MAX_REQUEST_BYTES
    views = Views(desk, templates)
    changes = Changes(desk, views)
    reading: dict[str, Callable[[Mapping[str, Any]], Json]] = {
        "overview": views.overview,
        "box": views.box,
        "loose": views.loose_pages,
        "roster": views.roster,
    }
    writing: dict[str, Callable[[Mapping[str, Any]], Json]] = {
        "try": changes.try_out,
        "answer": changes.answer,
        "remark": changes.remark,
        "rubric": changes.rubric,
        "page": changes.page,
        "name": changes.name,
        "undo": changes.undo,
    }
    hosts = {f"{name}:{port}".removesuffix(":80") for name in ("127.0.0.1", "localhost")}

    @app.before_request
    def admit() -> None:
        """Another site can make a browser call here, under its own name too, but cannot know the token."""
        host, origin = request.headers.get("Host"), request.headers.get("Origin")
        if host not in hosts or origin not in (None, f"http://{host}"):
            abort(403, "This page answers only at the address that mark printed.")
        given = request.headers.get("X-Token") or request.args.get("token", "")
        if request.endpoint not in _WITHOUT_DATA and not secrets.compare_digest(
            given.encode(), token.encode()
        ):
            abort(403, "Open the whole address that mark printed. It is new each time that mark starts.")

    @app.get("/")
    def page() -> Response:
        return app.send_static_file("page.html")

    @app.get("/solution.css")
    def stylesheet() -> Response:
        return Response(templates.render("html/solution.css", font="maths.ttf"), mimetype="text/css")

    @app.get("/maths.ttf")
    def font() -> Response:
        return send_file(maths_font(), mimetype="font/ttf")

    @app.get("/api/image")
    def image() -> Response:
        scan = views.scan(request.args)
        return Response(
            picture(desk.image_path(scan), bool(request.args.get("turned"))), mimetype="image/jpeg"
        )

    @app.get(f"/api/<any({', '.join(reading)}):name>")
    def read(name: str) -> Response:
        return jsonify(reading[name](request.args))

    @app.post(f"/api/<any({', '.join(writing)}):name>")
    def write(name: str) -> Response:
        return jsonify(writing[name](_body()))

    app.register_error_handler(TutorError, _refusal)
    app.register_error_handler(HTTPException, lambda error: (jsonify(error=error.description), error.code))
    app.after_request(_secured)
    return app


def _body() -> dict[str, Any]:
    try:
        body = request.get_json()
    except RecursionError:
        body = None
    if not isinstance(body, dict):
        raise InputError("The request must be a JSON object.")
    return body


def _refusal(error: TutorError) -> tuple[Response, int]:
    status = 409 if isinstance(error, ConflictError) else 400 if isinstance(error, InputError) else 503
    return jsonify(error=str(error)), status


def _secured(response: Response) -> Response:
    if request.path.endswith(".js") and response.status_code == 200:
        response.mimetype = "text/javascript"  # Windows often maps .js to text/plain
    response.headers["Content-Security-Policy"] = _POLICY
    response.headers["X-Content-Type-Options"] = "nosniff"
    response.headers["Referrer-Policy"] = "same-origin"
    response.headers["Cache-Control"] = "no-store"
    return response
