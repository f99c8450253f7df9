"""Undoing what mail programs, chat programs and social sites do to a link."""

import re
from urllib.parse import parse_qsl, unquote

_TRACKERS = (
    r"_.*|.*(clk?id|click_?id|braid|_[cem]?id)",
    r"(utm|mtm|pk|piwik|matomo|hsa|gad|mc|ml|oly|vero|trk|ref|sc|ns|at|itm|stm|elq|guce|fb|mkt|wt)[_.].*",
    r"igsh(id)?|mibextid|srsltid|gclsrc|hsctatracking|epik|sc?cid|[ceis]id|cmpid|ncid|ocid|smid|wickedid|cjevent|elq\w*",
    r"ref|referr?er|source|src|from|trk|trackingid|lipi|rcm|si|s|t|spm|usp|amp|xmt|sfnsn|isappinstalled|guccounter",
    r"(ga|hss|dm|vgo|sms|ck)_.*|s_kwcid|icid|bhlid|xtor|cmp|campaign|feature|triedredirect",
)
_TRACKER = re.compile("|".join(_TRACKERS), re.IGNORECASE)
_ESCAPED_AMPERSAND = re.compile(r"(?:&|\\u0026)(?:(?:amp|#0*38|#x0*26)(?:;|%3B))*", re.IGNORECASE)
# Some sites add their fields after a second question mark.
_SECOND_QUERY = re.compile(r"\?(?=([\w.]+)=)")
_NAME = re.compile(r"name|pin[0-9]+")
_STUCK = ".,;:!?)]}>\"'’”»*_~`|/\\。、，）」 \t\r\n\xa0\u200b"


def query_pairs(query: str) -> list[tuple[str, str]]:
    """The fields that the sender meant, in order, without the language: that is no part of a scenario."""
    query = query.removeprefix("?")
    if "=" not in query.rstrip("=") and "%3d" in query.lower():  # encoded twice over
        query = unquote(query.rstrip("="))
    query = _SECOND_QUERY.sub(lambda found: "&" if _TRACKER.fullmatch(found[1]) else "?", query)
    fields = parse_qsl(_ESCAPED_AMPERSAND.sub("&", query), keep_blank_values=True)
    pairs = [(key.strip(), value) for key, value in fields if (key + value).strip(_STUCK)]
    pairs = [(key, value) for key, value in pairs if key != "lang" and not _TRACKER.fullmatch(key)]
    if pairs:
        key, value = pairs[-1]
        # A name may end in anything. Dots say that a link was cut short, which deserves its notice, unless they
        # follow the format, which is written last.
        if key == "format":
            pairs[-1] = key, value.rstrip(_STUCK + "…")
        elif not _NAME.fullmatch(key) and not value.endswith("..."):
            pairs[-1] = key, value.rstrip(_STUCK)
    return pairs
