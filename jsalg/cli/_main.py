"""The entry point: global options, and one line for any error."""

import os
import sys
from collections.abc import Sequence

import click
import flint
from click.shell_completion import shell_complete

from .. import __version__
from ..support._limits import SizeLimitError, set_size_limit, size_limit
from . import _classes, _numbers
from ._distribution import distribution
from ._parameters import INTEGER

_INTERRUPTED = 130
_WAYS_OUT = {
    "limit": "raise the limit with jsalg --size-limit BYTES",
    "residue or logarithm": "use --modulus M or --approximate",
}
_COMPLETION = "_JSALG_COMPLETE"


@click.group(
    commands=[*_numbers.COMMANDS, *_classes.COMMANDS, distribution],
    context_settings={"help_option_names": ["-h", "--help"]},
)
@click.version_option(__version__, prog_name="jsalg")
@click.option(
    "--size-limit", "limit", type=INTEGER, metavar="BYTES", help="Largest result to attempt."
)
def command(limit: int | None) -> None:
    """Jacobi-Stirling numbers and the objects they count.

    Families and classes are the library's, spelled with hyphens: jacobi-stirling2,
    signed-partitions. The help of each command lists them.
    """
    if limit is not None:
        set_size_limit(limit)


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command and return its exit status."""
    if instruction := os.environ.get(_COMPLETION):
        return shell_complete(command, {}, "jsalg", _COMPLETION, instruction)
    threads, limit = flint.ctx.threads, size_limit()
    flint.ctx.threads = _cores()
    arguments = sys.argv[1:] if arguments is None else arguments
    try:
        with command.make_context("jsalg", list(arguments) or ["--help"]) as context:
            command.invoke(context)
        sys.stdout.flush()
    except click.exceptions.Exit as done:
        return done.exit_code
    except click.ClickException as error:
        return _fail(error.format_message(), error.exit_code)
    except SizeLimitError as error:
        return _fail(error._worded(_WAYS_OUT))
    except BrokenPipeError:
        # The reader has what it wanted. Python would complain again when it flushes at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except MemoryError as error:
        return _fail(str(error) or "out of memory")
    except (ValueError, TypeError, OverflowError, OSError) as error:
        return _fail(str(error))
    except KeyboardInterrupt:
        return _INTERRUPTED
    finally:
        flint.ctx.threads = threads
        set_size_limit(limit)
    return 0


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _fail(message: str, status: int = 1) -> int:
    click.echo(f"jsalg: {' '.join(message.split())}", err=True)
    return status
