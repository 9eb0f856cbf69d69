"""The command that finds missing certificates."""

from contextlib import closing

import click

from exactseq.errors import InputError
from proofs_checks.proofs import library
from proofs_checks.proofs.certificates.store import Store
from proofs_checks.proofs.kernel.terms import Refused
from proofs_checks.proofs.search.update import update
from proofs_checks.proofs.search.worker import Worker


@click.command()
@click.argument("ids", nargs=-1, type=click.Choice(library.THEOREMS), metavar="[ID]...")
@click.option(
    "--seconds",
    type=click.FloatRange(0, 86_400, min_open=True),
    default=30,
    show_default=True,
    help="The time allowed for each lemma, by the clock.",
)
def main(ids: tuple[str, ...], seconds: float) -> None:
    """Find and store the certificates that these theorems lack; without an ID, all theorems.

    Certificates that no theorem needs are deleted. Ctrl-C keeps what has been found.
    """
    found = failed = 0
    try:
        with (
            closing(Worker(seconds)) as worker,
            closing(update(Store(), ids or library.THEOREMS, worker.find)) as outcomes,
        ):
            for id, name, failure in outcomes:
                click.echo(f"{id}: {name}: {'found' if failure is None else f'FAILED, {failure}'}")
                found += failure is None
                failed += failure is not None
    except (InputError, Refused) as error:
        click.echo(f"error: {error}", err=True)
        raise SystemExit(2) from None
    except KeyboardInterrupt:
        click.echo(f"Interrupted; {found} found and kept.", err=True)
        raise SystemExit(130) from None
    click.echo(f"{found} found, {failed} still missing.")
    raise SystemExit(1 if failed else 0)


if __name__ == "__main__":
    main()
