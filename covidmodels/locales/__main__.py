"""`python -m covidmodels.locales`: the commands for those who change words, and for translators."""

from pathlib import Path

import typer

from covidmodels.core import language
from covidmodels.core.language import forms_of
from covidmodels.locales import catalogues
from covidmodels.locales.catalogues import messages

app = typer.Typer(add_completion=False, pretty_exceptions_enable=False)
_EXAMPLE, _BETWEEN_FORMS = "Example: ", " || "


@app.command()
def extract(examples: bool = False) -> None:
    """Rewrite the template from the source. With --examples, solve every preset to find new examples for it."""
    from covidmodels.locales import extraction

    old = catalogues.read()
    known = {
        forms_of(message.id)[-1]: " ".join(message.auto_comments).partition(_EXAMPLE)[2]
        for message in old
        if message.id
    }
    if examples:
        from covidmodels.locales.examples import examples as fresh
        from covidmodels.runner import open_runner

        with open_runner() as runner:
            known |= fresh(runner.solve)
    template = extraction.template({english: example for english, example in known.items() if example})
    template.creation_date = old.creation_date
    catalogues.write(template)
    print(f"{len(template)} messages, {sum(len(forms_of(each.id)[-1].split()) for each in template)} words")


@app.command()
def merge(code: str) -> None:
    """Bring a catalogue in step with the template, or start one."""
    catalogues.write(catalogues.merged(code), code)


@app.command()
def missing(code: str, most: int = 100_000, everything: bool = False) -> None:
    """List what is not translated, under its source files: a key, the English, and any hints after a #."""
    catalogue, place = catalogues.merged(code), ""
    own = messages(catalogue)
    wanted = [
        (key, message)
        for key, message in messages(catalogues.read()).items()
        if everything or catalogues.fault_of(own[key], catalogue.num_plurals)
    ]
    print(f"# {len(wanted)} messages. Plurals have {catalogue.num_plurals} forms: {catalogue.plural_expr}")
    for key, message in wanted[:most]:
        if place != (place := message.locations[0][0]):
            print(f"# {place}")
        hints = " ".join(filter(None, (message.context and f"({message.context})", *message.auto_comments)))
        print(key, _BETWEEN_FORMS.join(forms_of(message.id)) + (hints and f"  # {hints}"))
        if everything:
            print(key, _BETWEEN_FORMS.join(forms_of(own[key].string)))


@app.command()
def fill(code: str, file: Path) -> None:
    """Take translations from lines of a key, a space and the text, with " || " between plural forms."""
    catalogue = catalogues.merged(code)
    own = messages(catalogue)
    for line in file.read_text("utf-8").splitlines():
        key, _, text = line.strip().partition(" ")
        if message := own.get(key):
            was = message.string
            message.string = catalogues.spread(text.strip().split(_BETWEEN_FORMS), message, catalogue)
            message.flags.clear()
            if fault := catalogues.fault_of(message, catalogue.num_plurals):
                message.string = was
                print(f"{key} was not taken. It {fault}: {message.id}")
        elif key and not key.startswith("#"):
            print(f"{key} is not a key.")
    catalogues.write(catalogue, code)
    print(f"{sum(1 for _ in catalogues.faults(code))} messages are still missing.")


@app.command()
def check(code: str = typer.Argument("")) -> None:
    """List missing and stale messages, and blanks that differ from the English, in one catalogue or all."""
    codes = [code] if code else [each.code for each in language.offered()[1:]]
    faults = [f"{each}: {fault}" for each in codes for fault in catalogues.faults(each)]
    print("\n".join(faults) or "No faults.")
    raise typer.Exit(bool(faults))


if __name__ == "__main__":
    app()
