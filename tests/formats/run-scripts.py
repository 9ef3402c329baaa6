"""Runs each script of a JSON list on stdin as a program, and prints their results and output as JSON."""
import contextlib
import io
import json
import sys
import traceback


def run(script):
    scope, printed = {"__name__": "__main__"}, io.StringIO()
    try:
        with contextlib.redirect_stdout(printed):
            exec(compile(script.encode(), "script", "exec"), scope)
    except Exception:
        return {"error": traceback.format_exc()}
    return {"results": scope.get("results"), "printed": printed.getvalue()}


def plain(value):
    return {"re": value.real, "im": value.imag} if isinstance(value, complex) else value.tolist()


json.dump([run(script) for script in json.load(sys.stdin.buffer)], sys.stdout, default=plain)
