//! One parser, for `https://host.example:8080/a/b?key=1&more=22`, written in each way.

#[derive(Debug, PartialEq)]
pub(crate) struct Address<'a> {
    is_secure: bool,
    host: &'a str,
    port: u16,
    segments: usize,
    query_sum: u64,
}

/// The parser, for any error type and any macro `bail!(code, message..)` that returns one.
macro_rules! parser {
    ($error:ty $(, #[$attribute:meta])?) => {
        use super::Address;

        $(#[$attribute])?
        #[inline(never)]
        pub(crate) fn parse(text: &str) -> Result<Address<'_>, $error> {
            let Some((scheme, rest)) = text.split_once(':') else { bail!(Scheme, "no ':' in {text:?}") };
            let Some(rest) = rest.strip_prefix("//") else { bail!(Scheme, "no // before {rest:?}") };
            let is_secure = match scheme {
                "http" => false,
                "https" => true,
                _ => bail!(Scheme, "unknown scheme {scheme:?}"),
            };
            let (rest, query) = rest.split_once('?').unwrap_or((rest, ""));
            let (authority, path) = rest.split_once('/').unwrap_or((rest, ""));
            let (host, port) = host_and_port(authority)?;
            Ok(Address { is_secure, host, port, segments: segments(path)?, query_sum: query_sum(query)? })
        }

        $(#[$attribute])?
        fn host_and_port(text: &str) -> Result<(&str, u16), $error> {
            let (host, port) = text.split_once(':').unwrap_or((text, "80"));
            for label in host.split('.') {
                word(label)?;
            }
            let Ok(port) = u16::try_from(number(port)?) else { bail!(Number, "port {port} is too great") };
            Ok((host, port))
        }

        $(#[$attribute])?
        fn segments(path: &str) -> Result<usize, $error> {
            let mut count = 0;
            for segment in path.split_terminator('/') {
                word(segment)?;
                count += 1;
            }
            Ok(count)
        }

        $(#[$attribute])?
        fn query_sum(query: &str) -> Result<u64, $error> {
            let mut sum = 0;
            for pair in query.split_terminator('&') {
                let Some((key, value)) = pair.split_once('=') else { bail!(Query, "no '=' in {pair:?}") };
                word(key)?;
                sum += u64::from(number(value)?);
            }
            Ok(sum)
        }

        $(#[$attribute])?
        fn word(text: &str) -> Result<(), $error> {
            if text.is_empty() || !text.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
                bail!(Word, "expected letters and digits, found {text:?}");
            }
            Ok(())
        }

        $(#[$attribute])?
        fn number(text: &str) -> Result<u32, $error> {
            if text.is_empty() || text.len() > 9 {
                bail!(Number, "expected 1 to 9 digits, found {text:?}");
            }
            let mut value = 0;
            for byte in text.bytes() {
                if !byte.is_ascii_digit() {
                    bail!(Number, "expected a digit, found {:?} in {text:?}", char::from(byte));
                }
                value = value * 10 + u32::from(byte - b'0');
            }
            Ok(value)
        }
    };
}

macro_rules! bail {
    ($code:ident, $($message:tt)*) => { anyhow::bail!($($message)*) };
}

pub(crate) mod annotated {
    parser!(anyhow::Error, #[fallible_core::fallible(strict)]);
}

pub(crate) mod with_anyhow {
    parser!(anyhow::Error);
}

pub(crate) mod with_string {
    macro_rules! bail {
        ($code:ident, $($message:tt)*) => { return Err(format!($($message)*)) };
    }
    parser!(String);
}

pub(crate) mod with_enum {
    #[derive(Clone, Copy)]
    pub(crate) enum Fault {
        Scheme,
        Word,
        Number,
        Query,
    }

    macro_rules! bail {
        ($code:ident, $($message:tt)*) => {
            return Err(Fault::$code)
        };
    }
    parser!(Fault);
}

/// What the shadow saves its author from writing.
pub(crate) mod by_hand {
    use super::Address;

    #[inline(never)]
    pub(crate) fn parse(text: &str) -> Option<Address<'_>> {
        let (scheme, rest) = text.split_once(':')?;
        let rest = rest.strip_prefix("//")?;
        let is_secure = match scheme {
            "http" => false,
            "https" => true,
            _ => return None,
        };
        let (rest, query) = rest.split_once('?').unwrap_or((rest, ""));
        let (authority, path) = rest.split_once('/').unwrap_or((rest, ""));
        let (host, port) = host_and_port(authority)?;
        Some(Address {
            is_secure,
            host,
            port,
            segments: segments(path)?,
            query_sum: query_sum(query)?,
        })
    }

    fn host_and_port(text: &str) -> Option<(&str, u16)> {
        let (host, port) = text.split_once(':').unwrap_or((text, "80"));
        for label in host.split('.') {
            word(label)?;
        }
        Some((host, u16::try_from(number(port)?).ok()?))
    }

    fn segments(path: &str) -> Option<usize> {
        let mut count = 0;
        for segment in path.split_terminator('/') {
            word(segment)?;
            count += 1;
        }
        Some(count)
    }

    fn query_sum(query: &str) -> Option<u64> {
        let mut sum = 0;
        for pair in query.split_terminator('&') {
            let (key, value) = pair.split_once('=')?;
            word(key)?;
            sum += u64::from(number(value)?);
        }
        Some(sum)
    }

    fn word(text: &str) -> Option<()> {
        if text.is_empty() || !text.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
            return None;
        }
        Some(())
    }

    fn number(text: &str) -> Option<u32> {
        if text.is_empty() || text.len() > 9 {
            return None;
        }
        let mut value = 0;
        for byte in text.bytes() {
            if !byte.is_ascii_digit() {
                return None;
            }
            value = value * 10 + u32::from(byte - b'0');
        }
        Some(value)
    }
}
