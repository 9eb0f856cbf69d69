"""The program's commands, each loaded when it is asked for."""

from importlib import import_module
from pkgutil import iter_modules

import click

from exactseq import __version__
from exactseq.cli import commands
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
    Exit 2: bad usage or input. Exit 70: a fault in exactseq itself.
    """


def invoke(arguments: list[str]) -> int:
    """The command's own exit code. Bad usage is an `InputError`."""
    try:
        with program.make_context("exactseq", list(arguments)) as context:
            program.invoke(context)
    except click.exceptions.Exit as stop:
        return stop.exit_code
    except click.exceptions.NoArgsIsHelpError as error:
        error.show()
        return 2
    except click.ClickException as error:
        raise InputError(error.format_message()) from None
    return 0
