"""The program: its commands, and how it ends."""

import gc
import io
import os
import signal
import sys
from importlib import import_module
from pkgutil import iter_modules
from typing import NoReturn

import click

from exactseq import __version__
from exactseq.base import jit
from exactseq.cli import commands
from exactseq.cli.output import note
from exactseq.errors import InputError


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return [module.name for module in iter_modules(commands.__path__)]

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in self.list_commands(ctx):
            return None
        command: click.Command = import_module(f"exactseq.cli.commands.{cmd_name}").command
        return command


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="exactseq")
def program() -> None:
    """Exact terms, checks and proofs for Kritzinger's greedy L2-discrepancy
    sequences (arXiv:2109.06298).

    Exit 0: all is well. Exit 1: a claim, proof or checked file is wrong.
    Exit 2: bad usage or input.
    """


def run(arguments: list[str]) -> int:
    """Run one command line, and return its exit code."""
    try:
        try:
            with program.make_context("exactseq", list(arguments)) as context:
                program.invoke(context)
        finally:
            sys.stdout.flush()
    except click.exceptions.Exit as stop:
        return stop.exit_code
    except click.exceptions.NoArgsIsHelpError as error:
        error.show()
        return 2
    except click.ClickException as error:
        return _refuse(error.format_message())
    except InputError as error:
        return _refuse(str(error))
    except MemoryError:
        return _refuse("out of memory; try a smaller size")
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:
        _abandon_output()
    except OSError as error:
        _abandon_output()
        return _refuse(f"{error.filename or 'cannot write the output'}: {error.strerror or error}")
    return 0


def _refuse(message: str) -> int:
    print(f"exactseq: error: {message}", file=sys.stderr)
    return 2


def _abandon_output() -> None:
    """Keep Python's last flush from failing aloud."""
    if sys.stdout is sys.__stdout__:
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)


def main() -> NoReturn:
    # Nothing here uses threaded linear algebra, and starting its threads is slow.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    gc.set_threshold(100_000)  # exact numbers come in long lists, and make no cycles
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(newline="\n", errors="replace")
    # An exception, so that a half-written file is removed on the way out.
    signal.signal(signal.SIGTERM, lambda number, frame: sys.exit(128 + number))
    if sys.stderr.isatty():
        jit.before_compiling.append(lambda: note("compiling; later runs will start sooner"))
    sys.exit(run(sys.argv[1:]))
