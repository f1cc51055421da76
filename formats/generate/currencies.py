"""Makes formats/src/number/amount/currencies.rs, when languages.py runs.

A unit is the code of a currency that was legal tender in 2002 or later, or a sign that CLDR gives
one in a language with modern coverage.
"""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterator

import sources

MAX_LEN = 8  # `Unit::MAX_LEN`
FIRST_DAY = "2002-01-01"

# Metals, units of account, and withdrawn currencies whose codes are still common in data.
CODES = """
    CLF VED XAG XAU XDR XPD XPT ATS BEF BGN BYR CYP DEM EEK ESP FIM FRF GRD HRK IEP ITL LTL LUF LVL
    MTL NLG PTE SKK ANG CUC RUR SLL SVC VEF ZWL
""".split()

# The usual short forms, with the currencies that they stand for besides those in CLDR.
SHORT_FORMS = {
    "AED": "د.إ DH", "AOA": "Kz", "BDT": "Tk", "BGN": "лв", "BHD": "د.ب", "BOB": "Bs", "BYN": "Br",
    "ALL": "Lekë", "CHF": "Fr SFr", "CNY": "RMB 元 圓", "CZK": "Kč Kc", "DEM": "DM", "DZD": "د.ج",
    "EGP": "ج.م", "ETB": "ብር", "EUR": "Euro euro euros EURO Eur eur", "GTQ": "Q", "HRK": "kn",
    "HUF": "Ft", "IDR": "Rp", "ILS": "NIS", "INR": "Rs रु ₨", "IQD": "د.ع", "JOD": "د.أ",
    "JPY": "円", "KES": "Ksh KSh", "KGS": "сом", "KRW": "원", "KWD": "د.ك", "KZT": "тг",
    "LBP": "ل.ل", "LKR": "රු", "MAD": "د.م DH", "MDL": "lei Lei", "MKD": "ден", "MYR": "RM",
    "MZN": "MTn", "NPR": "रु", "OMR": "ر.ع ريال ریال", "PAB": "B/", "PEN": "S/", "PHP": "Php",
    "PLN": "zł zl", "PYG": "Gs", "QAR": "ر.ق ريال", "RON": "lei Lei", "RSD": "din дин",
    "RUB": "руб р", "SAR": "ر.س ريال ریال", "SEK": "kr Kr", "TND": "د.ت", "TRY": "TL",
    "TZS": "TSh", "UAH": "грн", "UGX": "USh", "USD": "usd щ.д", "UZS": "сум soʻm", "VES": "Bs.S",
    "VND": "đ VNĐ", "XAF": "FCFA CFA", "XOF": "FCFA", "ZAR": "R",
}  # fmt: skip

# Less usual spellings. Case is not ignored, since "ft", "kN" and "cup" are no currencies.
SPELLINGS = {
    "AUD": "aud", "BGN": "Лв ЛВ", "BRL": "brl", "CAD": "cad CAN$ CDN$", "CHF": "chf Chf fr sFr",
    "CNY": "cny rmb", "CZK": "czk kč KČ", "DKK": "dkk KR", "EUR": "Euros EUROS", "GBP": "gbp",
    "HUF": "huf", "IDR": "idr", "INR": "inr रू", "JPY": "jpy", "KES": "KSH Kshs KShs KSHS",
    "MDL": "LEI", "MXN": "mxn", "NOK": "nok KR", "NZD": "nzd", "PKR": "pkr",
    "PLN": "pln Zł ZŁ", "RON": "LEI", "RUB": "Руб РУБ", "SEK": "sek KR", "TZS": "Tsh",
    "UAH": "uah Грн ГРН", "UGX": "Ush", "USD": "Usd U$S", "VND": "vnd vnđ", "XPF": "CFP",
}  # fmt: skip

# No ISO code, and signs that are more often measures or words. So is every single letter.
LEFT_OUT = """
    MCF Af Ar CF Cf Cg Db DA DT FB FC FG FR Kg KM КМ Kn Kw LE Le LS Ls LT Lt MK mk rb RF Rf SR TK UM
    UP VT ZK Zk den ley
""".split()

# CLDR gives these no decimals. But rates in yen are quoted as 151.234, ISO 4217 gives the Iraqi
# dinar three places, and the yuan shares the yen's sign. None of them is at home with a decimal
# comma.
DECIMAL_POINT = {"JPY", "IQD", "¥", "￥"}

TEMPLATE = """\
//! The codes and signs of currencies.
//!
//! Written by `formats/generate/currencies.py` from Unicode CLDR {cldr}, which is by Unicode, Inc.,
//! under the Unicode License v3. The script adds some spellings of its own.

use super::currency::Currency as C;
use super::currency::Decimals::{{AfterPoint, Never, Yes}};
use super::currency::Standing::{{Rare, Usual, Word}};

/// In the order of their bytes, each with the codes that it can stand for.
#[rustfmt::skip]
pub(super) static CURRENCIES: &[C] = &[
{entries}
];
"""


def last_days() -> dict[str, str]:
    """When each code that was ever legal tender stopped being so."""
    data = sources.cldr("cldr-core", "supplemental/currencyData.json")["supplemental"]
    days: dict[str, str] = defaultdict(str)
    for uses in data["currencyData"]["region"].values():
        for code, use in (item for entry in uses for item in entry.items()):
            if use.get("_tender") != "false":
                days[code] = max(days[code], use.get("_to", "9999"))
    return days


def without_decimals() -> set[str]:
    data = sources.cldr("cldr-core", "supplemental/currencyData.json")["supplemental"]
    return {code for code, it in data["currencyData"]["fractions"].items() if it["_digits"] == "0"}


def cldr_signs() -> Iterator[tuple[str, str]]:
    """Each sign with its code, without marks of direction or a last point."""
    levels = sources.cldr("cldr-core", "coverageLevels.json")["effectiveCoverageLevels"]
    for locale in sources.cldr("cldr-core", "availableLocales.json")["availableLocales"]["full"]:
        if levels.get(locale) == "modern":
            data = sources.cldr("cldr-numbers-full", f"main/{locale}/currencies.json")["main"]
            for code, names in data[locale]["numbers"]["currencies"].items():
                for sign in (names[key] for key in names if key.startswith("symbol")):
                    visible = "".join(it for it in sign if unicodedata.category(it) != "Cf")
                    yield " ".join(visible.removesuffix(".").split()), code


def given(forms: dict[str, str]) -> list[tuple[str, str]]:
    return [(form, code) for code, own in forms.items() for form in own.split()]


def has_currency_sign(text: str) -> bool:
    return any(unicodedata.category(it) == "Sc" for it in text)


def is_distinct(sign: str) -> bool:
    """Whether a sign of CLDR's can be told from a word, and is short enough."""
    return (
        (len(sign) > 1 or has_currency_sign(sign))
        and sign not in LEFT_OUT
        and len(sign.encode()) <= MAX_LEN
        and not re.fullmatch(r"[A-Z]{3}|\[.\]", sign)
    )


def spaced(sign: str) -> str | None:
    """`US $` for `US$`. After a number, most single letters would be a scale, as in `5 B $`."""
    found = re.fullmatch(r"([A-Z]{2,3}|[ACR])([$£¥])|(\$)([A-Z]{2})", sign)
    return " ".join(filter(None, found.groups())) if found else None


def units() -> dict[str, set[str]]:
    """Each unit, with the codes that it can stand for."""
    codes = {code for code, day in last_days().items() if day >= FIRST_DAY} - set(LEFT_OUT)
    codes |= {*CODES, "CNH"}
    own = given(SHORT_FORMS) + given(SPELLINGS)
    forms = {form for form, _ in own}
    found: dict[str, set[str]] = defaultdict(set)
    for sign, code in [*own, *cldr_signs()]:
        if code in codes and (sign in forms or is_distinct(sign)):
            for form in filter(None, (sign, spaced(sign))):
                found[form].add(code)
    return found | {code: {code} for code in codes}


def standing(unit: str, usual: set[str]) -> str:
    if unit in usual or re.fullmatch(r"[A-Z]{0,3}[^\w\s]|\$[A-Z]{1,3}", unit):
        return "Usual"
    is_plain_word = re.fullmatch(r"[A-Za-z.]+", unit) and unit not in dict(given(SPELLINGS))
    return "Word" if is_plain_word else "Rare"


def decimals(unit: str, codes: set[str], whole: set[str]) -> str:
    if unit in DECIMAL_POINT or codes <= DECIMAL_POINT:
        return "AfterPoint"
    return "Never" if codes <= whole else "Yes"


def write() -> None:
    current = {code for code, day in last_days().items() if day == "9999"}
    usual, whole = {*current, *CODES, *dict(given(SHORT_FORMS))}, without_decimals()
    entries = [
        f'C::new("{unit}", {standing(unit, usual)}, {decimals(unit, codes, whole)}, '
        f'"{" ".join(sorted(codes))}")'
        for unit, codes in sorted(units().items())
    ]
    text = TEMPLATE.format(cldr=sources.CLDR, entries=sources.rows(entries))
    (sources.ROOT / "formats/src/number/amount/currencies.rs").write_text(text, encoding="utf-8")
