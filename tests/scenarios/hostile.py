"""Small files that ask for great work, and a fuzzer. For a longer run: python -m tests.scenarios.hostile SEED ROUNDS"""

import contextlib
import io
import random
import struct
import sys
import tempfile
import zipfile
import zlib
from collections import Counter
from pathlib import Path

from covidmodels.core.errors import InputError
from covidmodels.models import get_model
from covidmodels.scenarios.file import read_file, write_file
from covidmodels.scenarios.link import read_link, write_link
from covidmodels.scenarios.table import open_table
from covidmodels.scenarios.typed import read_typed

FIXTURES = Path(__file__).parents[1] / "fixtures"
MODEL = get_model("income_wealth")
LINK = b"http://site/models/endemic?r0=3&pin1=A&pin1.vsl=2&baseline=1&format=2"


def zipped(parts, compression=zipfile.ZIP_DEFLATED):
    with zipfile.ZipFile(stream := io.BytesIO(), "w", compression, compresslevel=1) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return stream.getvalue()


def deck(slide, compression=zipfile.ZIP_DEFLATED):
    return zipped({"ppt/presentation.xml": b"<a/>", "ppt/slides/slide1.xml": slide}, compression)


def restated(archive, size, crc=None):
    """With its last part said to be of another size."""
    changed, entry = bytearray(archive), archive.rindex(b"PK\x01\x02")
    struct.pack_into("<I", changed, entry + 24, size)
    if crc is not None:
        struct.pack_into("<I", changed, entry + 16, crc)
    return bytes(changed)


def workbook(rows=b"", texts=b"", styles=b"", *, listed=1):
    kinds = {"worksheet": "sheet.xml", "sharedStrings": "/xl/texts.xml", "styles": "styles.xml"}
    links = "".join(f'<Relationship Id="{kind}" Type="a/{kind}" Target="{path}"/>' for kind, path in kinds.items())
    return zipped(
        {
            "xl/workbook.xml": b"<workbook>" + b'<sheet name="Summary" r:id="worksheet"/>' * listed + b"</workbook>",
            "xl/_rels/workbook.xml.rels": f"<Relationships>{links}</Relationships>",
            "xl/texts.xml": b"<sst>" + texts + b"</sst>",
            "xl/styles.xml": b"<styleSheet>" + styles + b"</styleSheet>",
            "xl/sheet.xml": b"<worksheet>" + rows + b"</worksheet>",
        }
    )


def png(*chunks):
    whole = (*((kind + body) for kind, body in chunks), b"IEND")
    packed = (struct.pack(">I", len(each) - 4) + each + struct.pack(">I", zlib.crc32(each)) for each in whole)
    return b"\x89PNG\r\n\x1a\n" + b"".join(packed)


def as_file(content):
    return [scenario.settings.changed() for scenario in read_file(content).scenarios]


def as_table(content):
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder, "table")).write_bytes(content)
        with open_table(path, MODEL) as table:
            return [scenario.settings.changed() for scenario in table]


def as_link(content):
    """Whatever is salvaged from a link can be written again, as a link and as a file, and reads the same."""
    selection, _ = read_link(MODEL.id, content.decode(errors="replace"))
    again, problems = read_link(MODEL.id, write_link(selection))
    assert (again, problems) == (selection, [])
    assert read_file(write_file(selection)).selections()[0].settings == selection.settings


def as_typed(content):
    text, settings = content.decode(errors="replace"), MODEL.settings.parse({"country": "IND"})
    values = []
    for name in ("subsidy", "vsl", "lockdown", "lockdown_start", "country"):
        control = settings.control(name)
        with contextlib.suppress(InputError):
            values.append(value := read_typed(MODEL.id, settings, name, text))
            assert control.read(value) == value
    return values or settings.control("population").read(text)


_QUERY = "country=DEU&testing=12%2C5&pin1=Caf%C3%A9&pin1.virus=1918+flu&baseline=1&view=age&utm_source=a&format=1"
_ROWS = (
    b'<row r="1"><c t="s"><v>0</v></c></row><row r="2"><c r="A2" s="1"><f>1</f><v>354</v></c></row>'
    b'<row><c r="B3" t="inlineStr"><is><t> </t></is></c></row><mergeCell ref="A2:A3"/>'
)
_STYLES = (
    b'<numFmts><numFmt numFmtId="164" formatCode="[&gt;999][$$-409]0.0,\\k;[$$-en-US]#,##0_)"/></numFmts>'
    b'<cellXfs><xf/><xf numFmtId="164"/></cellXfs>'
)
_EDITED = "// plans\n{format: 2, 'scenarios': [{“name”: \"A\\n\", model: 'endemic', settings: {r0: \"2,5\",},}]}"
SAMPLES = [
    *((as_file, path.read_bytes()) for path in sorted((FIXTURES / "exports").iterdir())),
    (as_file, (FIXTURES / "format2" / "scenarios.json").read_bytes()),
    (as_file, _EDITED.encode()),
    (as_file, b"<svg><description>A " + LINK.replace(b"&", b"&amp;") + b"</description></svg>"),
    (as_file, png((b"zTXt", b"Description\0\0" + zlib.compress(LINK)))),
    (as_file, png((b"iTXt", b"Description\0\0\0en\0\0" + LINK))),
    (as_file, b"screen,record,scenario,text\n1,about,Open this screen," + LINK),
    (as_table, (FIXTURES / "tables" / "plain.csv").read_bytes()),
    (as_table, 'sep=;\nName;Country;Lockdown (%);subsidy\n"Café" ;Korea, Rep.;12,5;="1.050,00"\n'.encode("cp1252")),
    (as_table, workbook(_ROWS, b"<si><t>subsidy</t></si>", _STYLES)),
    (as_link, _QUERY.encode()),
    *((as_typed, text.encode()) for text in ("Rs 1,500/-", "1億5000万", "١٢٫٥ %", "2.5e1 lakh", "Lao PDR")),
]
_MARKS = "\u0315\u0300"  # out of order, which normalising mends by insertion sort
_PIECES = [
    *(sign.encode() for sign in "\"'\\<>&=,;.-%$[]{}\n\r\t\0 _09eé“”万\ufdfa"),
    *(word.encode() for word in ("1e999", "nan", "-1", "\\ud800", "%FF", "&#0;", "<p>", "<tr", "/*", "null", _MARKS)),
    b"\xff",
]


def mutated(content, dice, *, swell=200_000):
    if content.startswith(b"PK") and dice.random() < 0.85:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            parts = {name: archive.read(name) for name in archive.namelist()}
        name = dice.choice([name for name in parts if name.startswith(("xl/", "ppt/slides/"))])
        return zipped(parts | {name: mutated(parts[name], dice)}, zipfile.ZIP_STORED)
    for _ in range(dice.choice((1, 1, 2, 4))):
        start = dice.randrange(len(content) + 1)
        end = start + dice.choice((0, 1, 1, 3, 12))
        piece = dice.choice((b"", content[start:end] * 2, dice.choice(_PIECES), dice.choice(_PIECES)))
        if piece and dice.random() < 0.15:  # long enough for quadratic work to run into the cap
            piece *= swell // len(piece)
        content = content[:start] + piece + content[end:]
    return content


def fuzz(seed, rounds):
    """How often each reader took or refused a damaged sample. Any error but an InputError escapes."""
    outcomes = Counter()
    for number in range(rounds):
        read, sample = SAMPLES[number % len(SAMPLES)]
        try:
            read(mutated(sample, random.Random(f"{seed} {number}")))
        except InputError as error:
            assert 0 < len(str(error).encode()) < 30_000, f"Seed {seed}, round {number}"
            outcomes[read.__name__, "refused"] += 1
        except Exception as error:
            error.add_note(f"Seed {seed}, round {number}")
            raise
        else:
            outcomes[read.__name__, "read"] += 1
    return outcomes


if __name__ == "__main__":
    print(fuzz(*map(int, sys.argv[1:])))
