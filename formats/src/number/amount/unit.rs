//! Currencies and `%`.

use super::affixes::wide_char;
use crate::wide::word;

/// ISO 4217's codes in order, with those that the euro and other recent changes replaced. The codes
/// for funds, for testing and for no currency are left out.
const CODES: &[u8] = b"\
    AED AFN ALL AMD ANG AOA ARS ATS AUD AWG AZN BAM BBD BDT BEF BGN BHD BIF BMD BND BOB BRL BSD \
    BTN BWP BYN BYR BZD CAD CDF CHF CLF CLP CNY COP CRC CUC CUP CVE CYP CZK DEM DJF DKK DOP DZD \
    EEK EGP ERN ESP ETB EUR FIM FJD FKP FRF GBP GEL GHS GIP GMD GNF GRD GTQ GYD HKD HNL HRK HTG \
    HUF IDR IEP ILS INR IQD IRR ISK ITL JMD JOD JPY KES KGS KHR KMF KPW KRW KWD KYD KZT LAK LBP \
    LKR LRD LSL LTL LUF LVL LYD MAD MDL MGA MKD MMK MNT MOP MRU MTL MUR MVR MWK MXN MYR MZN NAD \
    NGN NIO NLG NOK NPR NZD OMR PAB PEN PGK PHP PKR PLN PTE PYG QAR RON RSD RUB RUR RWF SAR SBD \
    SCR SDG SEK SGD SHP SKK SLE SLL SOS SRD SSP STN SVC SYP SZL THB TJS TMT TND TOP TRY TTD TWD \
    TZS UAH UGX USD UYU UZS VED VEF VES VND VUV WST XAF XAG XAU XCD XCG XDR XOF XPD XPF XPT YER \
    ZAR ZMW ZWG ZWL ";

/// The text of a known unit, and zeros after it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Unit(pub(crate) [u8; Self::MAX_LEN]);

impl Unit {
    pub(super) const MAX_LEN: usize = 8;
    pub(crate) const NONE: Self = Self([0; _]);

    #[inline]
    pub(crate) fn new(text: &[u8]) -> Option<Self> {
        // The commonest need no check for UTF-8.
        let is_sign = |sign: char| sign.len_utf8() == text.len() && is_currency_sign(sign);
        let is_known = matches!(text, b"$" | b"%")
            || wide_char(text).is_some_and(is_sign)
            || is_code(text)
            || text.len() <= Self::MAX_LEN && str::from_utf8(text).is_ok_and(is_other);
        is_known.then(|| Self(word::load(text, 0).to_le_bytes()))
    }

    #[inline(always)]
    pub(crate) fn is(self, text: &str) -> bool {
        self.0 == word::load(text.as_bytes(), 0).to_le_bytes()
    }

    pub(crate) fn as_str(&self) -> Option<&str> {
        let len = self.0.iter().take_while(|&&byte| byte != 0).count();
        str::from_utf8(&self.0[..len]).ok().filter(|text| !text.is_empty())
    }
}

fn is_other(text: &str) -> bool {
    // `US$` and `$US`.
    let country = text.strip_suffix(is_currency_sign).or_else(|| text.strip_prefix('$'));
    country.is_some_and(|name| name.len() <= 3 && name.bytes().all(|b| b.is_ascii_uppercase()))
        || is_short_form(text.strip_suffix('.').unwrap_or(text))
        || matches!(text, "％" | "٪" | "‰")
}

fn is_code(text: &[u8]) -> bool {
    let &[a, b, c] = text else { return false };
    let code = u32::from_be_bytes([a, b, c, b' ']);
    CODES.as_chunks().0.binary_search_by_key(&code, |&code| u32::from_be_bytes(code)).is_ok()
}

/// Unicode's category Sc, but for a few historic signs.
fn is_currency_sign(sign: char) -> bool {
    matches!(
        sign,
        '$' | '¢'..='¥' | '֏' | '\u{60b}' | '৲' | '৳' | '૱' | '௹' | '฿' | '៛'
            | '\u{20a0}'..='\u{20c1}' | '\u{fdfc}' | '﹩' | '＄' | '￠' | '￡' | '￥' | '￦'
    )
}

/// Each may have a point after it. Those that are more often measures, such as `L`, `K` and `KM`,
/// are left out.
#[rustfmt::skip]
fn is_short_form(text: &str) -> bool {
    matches!(
        text,
        // Europe
        "kr" | "Kr" | "zł" | "zl" | "Kč" | "Kc" | "Ft" | "lei" | "Lei" | "kn" | "Fr" | "SFr" | "TL"
            | "Lekë" | "din" | "Br" | "DM" | "Euro" | "euro" | "euros" | "EURO" | "Eur" | "eur"
            | "лв" | "руб" | "р" | "грн" | "щ.д" | "дин" | "ден" | "тг" | "сом" | "сум"
            // Asia
            | "Rp" | "RM" | "Rs" | "Tk" | "Php" | "RMB" | "NIS" | "đ" | "VNĐ" | "soʻm" | "元" | "円"
            | "圓" | "원" | "रु" | "රු"
            // Africa and the Americas
            | "R" | "Ksh" | "KSh" | "TSh" | "USh" | "Kz" | "MTn" | "CFA" | "FCFA" | "DH" | "ብር"
            | "S/" | "B/" | "Bs" | "Bs.S" | "Gs" | "Q" | "usd"
            // In Arabic script
            | "د.إ" | "ر.س" | "ر.ق" | "ر.ع" | "ج.م" | "د.م" | "د.ك" | "د.ب" | "د.أ" | "د.ج" | "د.ت"
            | "د.ع" | "ل.ل" | "ریال" | "ريال"
    )
}

#[cfg(test)]
mod tests {
    #[test]
    fn every_code_is_found() {
        assert!(super::CODES.chunks(4).all(|code| super::is_code(&code[..3])));
    }
}
