"""Each sample is read in a process with caps far above what it needs, and far below what a careless reader takes."""

import functools
import itertools
import re
import zipfile
import zlib
from pathlib import Path

import pytest

from covidmodels.core.errors import InputError
from covidmodels.dashboard.serving import _LARGEST_BODY
from covidmodels.runner.errands import Errands
from covidmodels.scenarios.exported import LARGEST_EXPORT
from tests.scenarios.hostile import (
    LINK,
    SAMPLES,
    as_file,
    as_table,
    as_typed,
    deck,
    fuzz,
    png,
    restated,
    workbook,
    zipped,
)

CAPPED = Errands(places=1, seconds=120, megabytes=500)
MANY = 1_000_000
VERSION = b"covidmodels 1, model endemic version 1\n"
ENTITY = b'<!DOCTYPE svg [<!ENTITY a "aaaa">]><svg><description>&a;</description></svg>'
CSV = b"screen,model,record,scenario,name,label,value,unit,text\n"
SCRIPT = b'"""A"""\nmodel = covidmodels.get_model("endemic")\n'
ROW = b"<row><c><v>1</v></c></row>"
SHARED = b'<c t="s"><v>0</v></c>'


def capped(read, content):
    return CAPPED.run(functools.partial(read, content))


def svg(description):
    return b"<svg><description>" + description + b"</description></svg>"


def numbered(template, count):
    return b"".join(template.replace(b"#", b"%d" % number) for number in range(count))


def number_format(code):
    return b'<numFmts><numFmt numFmtId="1" formatCode="%b"/></numFmts><cellXfs><xf numFmtId="1"/></cellXfs>' % code


FILES = {
    "entity": (lambda: b"<?xml version='1.0'?>" + ENTITY, "entities"),
    "entity in a deck": (lambda: deck(ENTITY.decode().encode("utf-16")), "entities"),
    "entity in a workbook": (lambda: zipped({"xl/workbook.xml": ENTITY}), "entities"),
    "deep XML": (lambda: deck(b"<p>" * 10_000 + b"</p>" * 10_000), "100 levels"),
    "long tag": (lambda: b'<svg a="' + b"a" * 4 * MANY, "limit is 3 MB"),
    "many elements": (lambda: deck(b"<a>" + b"<a/>" * MANY), "limit is 1,000,000"),
    "swollen part": (lambda: deck(b" " * 31 * MANY), "30 MB once it is unpacked"),
    "understated part": (lambda: restated(deck(b"<a/>" + b" " * MANY), 4), "damaged"),
    "bzip2": (lambda: restated(deck(b"<a/>" * 100, zipfile.ZIP_BZIP2), 4), "compressed in a way"),
    "many parts": (lambda: deck(b"PK\x01\x02" * 30_000, zipfile.ZIP_STORED), "limit is 30,000"),
    "one sheet twice": (lambda: workbook(ROW, listed=2), "more than once"),
    "many sheets": (lambda: workbook(listed=2001), "limit is 2,000"),
    "one text many times": (
        lambda: workbook(b"<row>%b</row>" % (SHARED * 999), b"<si><t>%b</t></si>" % (b"a" * MANY)),
        "30 MB once it is unpacked",
    ),
    "long description": (lambda: svg(b"a" * (MANY + 1)), "limit is 1,000,000"),
    "packed description": (lambda: png((b"zTXt", b"Description\0\0" + zlib.compress(b"a" * 9 * MANY))), "1,000,000"),
    "many chunks": (lambda: png(*[(b"prVt", b"")] * 10_000), "limit is 10,000"),
    "many settings": (lambda: svg(VERSION + b"Main scenario: a\n" + numbered(b"a#=1,", 999)), "200 settings"),
    "many scenarios": (lambda: svg(VERSION + b"Main scenario: a\nr0=2\n" * 21), "20 scenarios"),
    "many screens": (lambda: CSV + numbered(b"#,endemic,scenario,,,Main scenario,,,A\n", 10_000), "limit is 100"),
    "many links": (lambda: CSV + numbered(b"Open this screen,%b&name=#\n" % LINK, 10_000), "limit is 100"),
    "long link": (lambda: b'<html><a href="%b&name=%b"' % (LINK, b"%41" * MANY), "limit is 200,000"),
    "many lines": (lambda: CSV + b"\n" * 2 * MANY, "limit is 2,000,000"),
    "many rows of a page": (lambda: b"<html><h2>The scenarios</h2><h2>Every setting</h2>" + b"<tr" * MANY, "200 s"),
    "many scripts": (lambda: SCRIPT * 999, "limit is 100"),
    "large script": (lambda: SCRIPT.ljust(LARGEST_EXPORT + 1), "limit is 20 MB"),
    "deep JSON": (lambda: b"[" * MANY, "8 levels"),
    "deep value": (lambda: b'{"format": ' + b"[" * 900 + b"]" * 900 + b"}", "8 levels"),
    "escaped quotes": (lambda: ("{" + '"a”,\\' * 9000).encode(), "not valid JSON"),
}
TABLES = {
    "swollen sheet": (lambda: restated(workbook(ROW), 1001 * MANY), "1,000 MB once it is unpacked"),
    "many rows": (lambda: workbook(ROW * 50_100), "50,000 rows"),
    "large row": (lambda: workbook(b"<row>%b</row>" % (b" " * 4 * MANY)), "limit is 3 MB"),
    "much text": (lambda: workbook(ROW, b" " * 10 * MANY), "10 MB of text or formatting"),
    "long format": (lambda: workbook(ROW, styles=number_format(b"[" * MANY)), "limit is 1,000 characters"),
    "many formats": (
        lambda: workbook(styles=b"<cellXfs>%b</cellXfs>" % numbered(b'<xf numFmtId="#"/>', 1001)),
        "formats: the limit is 1,000",
    ),
    "many merges": (lambda: workbook(numbered(b'<mergeCell ref="A#:A999999"/>', 100_002)), "100,000 blocks"),
    "wide sheet": (lambda: workbook(b"<row>%b</row>" % (b"<c><v>1</v></c>" * 1001)), "cells: the limit is 1,000"),
    "wide CSV": (lambda: b"name,vsl," + b"a," * 40_000, "cells: the limit is 1,000"),
    "many faults": (lambda: b"vsl\n" + b"x\n" * 2000, "at least 1,000 faults"),
}


@pytest.mark.parametrize(
    ("read", "make", "message"),
    [
        pytest.param(read, *case, id=name)
        for read, cases in ((as_file, FILES), (as_table, TABLES))
        for name, case in cases.items()
    ],
)
def test_a_file_past_a_limit_is_refused_by_that_limit(read, make, message):
    with pytest.raises(InputError, match=message):
        capped(read, make())


@pytest.mark.parametrize(
    "make",
    [
        lambda: svg(VERSION + b"Main scenario: a\nr0=3," + b"a" * 900_000),
        lambda: SCRIPT + b"LINK = 'r0=3'" + b"+'a'" * MANY,
        lambda: png(*[(b"iCCP", b"a\0\0" + zlib.compress(bytes(MANY)))] * 5000, (b"tEXt", b"Description\0" + LINK)),
    ],
    ids=["long word", "long sum in a script", "packed chunks"],
)
def test_what_is_not_needed_costs_nothing(make):
    assert {"r0": 3} in capped(as_file, make())


def test_a_part_is_never_unpacked_past_its_stated_size():
    forged = restated(deck(b"<a/>" + b"<" * 20 * MANY), 4, zlib.crc32(b"<a/>"))
    with pytest.raises(InputError, match="holds no scenarios"):
        capped(as_file, forged)


@pytest.mark.parametrize("read", [as_typed, as_table])
def test_a_heap_of_accents_is_not_sorted(read):
    heap = ("\u0315" * 24_000 + "\u0300" * 24_000).encode()
    with pytest.raises(InputError, match=r"not allowed|no setting"):
        capped(read, b"a" + heap * 5 if read is as_typed else b"name,a%b\n" % heap * 20)


@pytest.mark.parametrize("proxy", ["compose.yaml", "docs/hosting.md"])
def test_the_largest_upload_passes_the_proxy_and_the_server(proxy):
    settings = (Path(__file__).parents[2] / proxy).read_text("utf-8")
    [mebibytes] = re.findall(r"client_max_body_size (\d+)m;", settings)
    assert min(int(mebibytes) * 2**20, _LARGEST_BODY) > LARGEST_EXPORT


def test_damaged_samples_are_read_or_refused_in_words():
    assert all(read(sample) != [] for read, sample in SAMPLES)
    outcomes = CAPPED.run(functools.partial(fuzz, 1, 20 * len(SAMPLES)))
    expected = set(itertools.product(("as_file", "as_table", "as_typed"), ("read", "refused")))
    assert set(outcomes) == {*expected, ("as_link", "read")}
