"""The command line. A command's module imports its heavy parts only when it runs."""

import argparse
import gc
import os
import sys
import threading
from collections.abc import Sequence
from typing import NoReturn

from slewcheck.commands import (
    amend,
    approve,
    audit,
    catalog,
    check,
    desk,
    form,
    inspect,
    install_model,
    run,
    serve,
)

EXIT_INTERRUPTED = 130
_LONGEST_EXIT_S = 10


def build_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="slewcheck", description="Select and verify slewing rings and rolling bearings."
    )
    parser.add_argument("--version", action="store_true", help="print the version")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND")
    for command in (run, check, catalog, form, audit, amend, approve, desk, serve, inspect, install_model):
        command.register(commands)
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    parser = build_parser()
    arguments = parser.parse_args(argv)
    if arguments.version:
        from importlib.metadata import version

        print(f"slewcheck {version('slewcheck')}")
        return 0
    if "handler" not in arguments:
        parser.error("name a command")
    # Arrays here are small, and one process runs on each core.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Starting up makes many objects and no garbage, and pydantic would search every package for plugins.
    gc.set_threshold(50_000)
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")

    from verification.errors import SlewcheckError

    try:
        exit_code: int = arguments.handler(arguments)
        sys.stdout.flush()
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    except (SlewcheckError, OSError) as error:
        print(f"slewcheck: {error}", file=sys.stderr)
        return 2
    except (KeyboardInterrupt, RuntimeError) as error:
        # DuckDB turns a Ctrl-C during a query into a RuntimeError.
        if isinstance(error, RuntimeError) and not isinstance(error.__cause__, KeyboardInterrupt):
            raise
        print("slewcheck: interrupted", file=sys.stderr)
        return EXIT_INTERRUPTED
    return exit_code


def program() -> NoReturn:
    """`main` as a process. At exit Prefect delivers its events, for minutes if its server has gone."""
    exit_code = main()
    deadline = threading.Timer(_LONGEST_EXIT_S, os._exit, [exit_code])
    deadline.daemon = True
    deadline.start()
    # Looking for garbage among all that was imported would take a tenth of a check.
    gc.freeze()
    sys.exit(exit_code)
