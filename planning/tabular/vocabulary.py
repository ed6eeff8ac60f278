"""The words with which titles and headings describe amounts, as patterns for text in lower case.

No list is complete. What a file says in other words is caught by its shape, and then asked about.
"""

import re


def _words(pattern: str) -> re.Pattern[str]:
    """Any of the alternatives, as a whole word."""
    return re.compile(rf"(?<![^\W_])(?:{pattern})(?![^\W_])")


HUMP = re.compile(r"(?<=[a-z]{3})(?=[A-Z])|(?<=\d)(?=(?i:in|out)\b)")
"""Where two words meet in `CashOut` or `20in`."""
JOINED_DOLLARS = re.compile(r"(?<![a-z]{2})usd|usd(?![a-z]{3})|(?<![a-z])us\$|\$(?=0|'0|1,?000)")
"""The dollars of `kUSD` or `$000`, which are then set apart from their scale."""

RATES = re.compile(
    r"\bper\s+(?:(?:us)?\$|usd)?\s*(?:[\d,]+|thousand|million|[km]|bricks?|bundles?|dollars?)\b"
    r"|\$?(?<![\d,.])(?!1,?000\b|0+\b)\d[\d,.]*(?:\s?(?:thousand|million|billion)|[km]|mm|mn|bn)\b"
)
"""Figures that describe no column's unit, as in `rate per $1,000` or `cover up to $50 million`."""
BRICK_SIZE = _words(r"1,?000[- ](?:bank)?(?:notes?|bills?|pieces)")

BRICKS = _words(r"bricks?|bundles?|bdls?|bndls?")
STRAPS = _words(r"straps?")
NOTES = re.compile(
    r"\b(?:pieces?|pcs)\b|(?:\b(?:number|no\.?|count|quantity|qty)|#) ?(?:of )?(?:bank)?(?:notes|bills)\b"
    r"|\b(?:note|bill) counts?\b|(?<=[(\[])\s*(?:of\s+)?(?:bank)?(?:notes|bills)\s*(?=[)\]])"
    r"|\s\s(?:of )?(?:bank)?(?:notes|bills)\b"
)
"""A bare `notes` is no unit: it may head remarks, or follow `$20`. Two spaces show where `in` or a scale stood."""
CENTS = re.compile(r"(?<=[(\[])\s*cents\s*(?=[)\]])|\s\scents\b")
DOLLARS = re.compile(r"(?<![a-z])(?:u\.?s\.? ?)?(?:dollars?|usd)(?![a-z])|(?:us)?\$(?! ?\d)|\bface value\b")
OTHER_CURRENCY = re.compile(r"[€£¥₹]|\b(?:euros?|eur|gbp|cad|mxn|pesos?|chf|jpy|aud|c\$)(?![a-z])")

_ZEROS = r"(?<![\d,.])(?:[x×*/÷] ?)?(?:1[, ]?|')?"
_AFTER_ZEROS = r"(?:'?s\b|(?!\w|,\d))(?: omitted)?"
THOUSANDS = re.compile(rf"{_ZEROS}000{_AFTER_ZEROS}|\b(?:thousands?|thous?|thsd?s?|tsd|k'?s?|t(?= usd)|10\^3)\b")
MILLIONS = re.compile(rf"{_ZEROS}000[, ]?000{_AFTER_ZEROS}|\b(?:millions?|mill?s?|mlns?|mio|mn|mm'?s?|10\^6)\b")
BILLIONS = re.compile(r"\b(?:billions?|bn|bln|b)\b")
HUNDREDS = re.compile(r"\bhundreds\b")
UNCLEAR_SCALE = re.compile(r"\bm\b")

_UNIT = r"(?:(?:us)?\$|\b(?:u\.?s\.? ?)?(?:dollars?|usd|notes|bills|pieces|bricks|bundles)\b)"
_WORD = r"\b(?:thousand|thous?|thsd?s?|tsd|k'?s?|million|mill?s?|mlns?|mio|mn|mm'?s?|m|billion|bn|bln)\b\.?"
_FIGURE = r"(?:\$ *)?(?<![\d,.])(?:1[, ]?)?000(?:[, ]?000)?(?!\w|,\d)"
_EITHER = rf"(?:{_WORD}|{_FIGURE})"
NAMES_A_SCALE = re.compile(
    "|".join(
        [
            r"\b(?:thousands|millions|billions|hundreds of|in hundreds|10\^[36])\b",
            r"(?<![\d,.])(?:1[, ]?)?(?:000[, ]?)?000(?:'?s\b| omitted)|(?<!\d)'000",
            rf"{_UNIT} *,? *(?:in +)?(?:{_WORD}|000\b|b\b)|(?:{_WORD}|\bt|(?<![\d,.])000) *(?:of +)?{_UNIT}(?! ?\d)",
            rf"(?:\bin|\bx|[×*÷]|(?:units?|scale):) *{_EITHER} *(?:$|[)\].]|{_UNIT})|\bx1,?000\b",
            rf"[(\[] *{_EITHER} *{_UNIT}? *[)\]]|^ *{_FIGURE} *$|{_UNIT} */ *1,?000\b",
        ]
    )
)
"""A short form of a scale needs its setting, as in `$K` or `(000)`. Else `Thousand Oaks` and `MN` would be scales."""

PREPOSITION = re.compile(
    r"\bin(?= +(?:whole |full |u\.?s\.? ?)?(?:\$(?![1-9])|'?000|1,?000|usd|dollars?|cents|hundreds|thous"
    r"|(?:mill?|bill)ions?|(?:[km]m?|mill?s?|bn)\b|bricks|bundles|straps|(?:bank)?notes|bills|pieces|eur|gbp|cad\b|pesos))"
)
"""The `in` of `in thousands`, which is no direction."""
LINKS = re.compile(r"^\s*(?:sum|total) of\b|\bof\b(?=[\s)\]]*$)|[()\[\]]")
"""What is left over once a unit is taken out, and the `Sum of` that a pivot table adds."""

_OUT = (
    r"withdr[ae]w\w*|w/ds?|wd[rl]?s?|wthd\w*|(?:pay|paid|paying|cash)[- ]?outs?"
    r"|(?<!days )(?<!weeks )out(?:s|flows?|go|goings?|bound|wards?)?|to (?:customers|branches|atms)"
    r"|disburs\w+|dispens\w+|drawn|drawings?|deficits?|retiros?"
)
_IN = (
    r"deposit(?:s|ed)?|deps?|(?:pay|paid|paying|cash)[- ]?ins?|in(?:flows?|comings?|bound|wards?|takes?)|receipts?"
    r"|received|from (?:customers|branches)|lodge?ments?|surplus(?:es)?"
    r"|ins?(?=\s*(?:$|[/&$\d]|and\b|or\b))"
)
OUT, IN = _words(_OUT), _words(_IN)
OUT_LESS_IN = re.compile(rf"(?:{_OUT}) (?:less|minus|net of|-|−) (?:{_IN})")
ALSO_NO_DIRECTION = _words(r"out|drawn|deficits?|to (?:customers|branches|atms)")
"""These need a plain setting in a title, which may say `sent out by` or `notice to branches`."""
UNCLEAR = _words(
    r"debits?|credits?(?! union)|dr|cr|demand|needs?|orders?|payments?|paid|sales|issued?|issues|shipped"
    r"|collect\w+|returns?|usage|consumption|shortfalls?"
)
NEGATIVE = re.compile(r"negative|minus sign|brackets?|parenthes|below (?:0|zero)|(?:^|[\s(])[-−]\)? ?(?:=|is|means)")
POSITIVE = re.compile(r"positive|plus sign|above (?:0|zero)|\+\)? ?(?:=|is|means)")
SHORT_OF_CASH = _words(r"shortfalls?|needs?|demand")
"""Unclear words that do mean cash paid out in a rule for signs, such as `+ = shortfall`."""
SIGN_RULE = re.compile(r"(?:positive|\+)\)?(?: \w+)? ?(?:=|(?:is|are|means?|indicates?|denotes?)\b)")
"""The start of a sentence that says what amounts above 0 mean."""

FILLER = frozenset(
    """
    a actual all amount amounts amt are as at balance balances banknotes bills by cash count counted currency customer
    customers daily day denom denomination denominations expected expressed figures flow flows for forecast forecasted
    full given gross hand in is less minus net note noted notes numbers of omitted on otherwise predicted projected qty
    quantity reported rounded s scale shown stated stock sum the to unit units unless us value values vault volume whole
    """.split()  # noqa: SIM905
)
"""Words that any column of amounts may carry, and that change nothing."""

COIN = re.compile(
    r"¢|\d ?(?:c|cts?|cents?)\b|(?<![\d.])0?\.(?!0+\b)\d\d?\b"
    r"|\b(?:coins?|coinage|penn(?:y|ies)|nickels?|dimes?|quarters|halves|half[- ]dollars?|rolls|rolled)\b"
)
ONLY_COIN = re.compile(r"(?:(?:loose|rolled|bagged) )?(?:coins?|coinage)(?: \W*(?:¢|cents|\$)\W*)?")
TOTAL = _words(r"(?:grand |sub-?)?totals?|sum|all|overall")
