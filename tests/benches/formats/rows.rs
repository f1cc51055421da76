//! Who races on what.

use std::fmt;
use std::rc::Rc;

use crate::contenders::{self as enter, APACHE, ASCTIME, PROSE, SPREADSHEET, SQL};
use crate::durations::{self, written};
use crate::inputs::{self, Sample, blanks, damaged, dates, mixture, refused};
use crate::race::Race;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Kind {
    Valid,
    NearMiss,
    Blank,
    OtherFormat,
    Damaged,
    Mixture,
}

impl Kind {
    pub(crate) const ALL: [Self; 6] =
        [Self::Valid, Self::NearMiss, Self::Blank, Self::OtherFormat, Self::Damaged, Self::Mixture];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Valid => "valid",
            Self::NearMiss => "near misses",
            Self::Blank => "blanks",
            Self::OtherFormat => "other formats",
            Self::Damaged => "damaged",
            Self::Mixture => "mixture",
        }
    }
}

#[derive(Clone)]
pub(crate) struct Name {
    pub(crate) topic: &'static str,
    pub(crate) kind: Kind,
    input: String,
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = format!("{}/{}/{}", self.topic.replace('`', ""), self.kind.name(), self.input);
        f.write_str(name.trim_end_matches('/'))
    }
}

type Enter = Rc<dyn Fn(&mut Race)>;

pub(crate) struct Row {
    pub(crate) name: Name,
    pub(crate) sample: Sample,
    pub(crate) enter: Enter,
}

const MAIL: &str = "%a, %d %b %Y %T %z";
const TIMESTAMP: &str = "%FT%T%.3f%:z";
const US_DATE: &str = "%m/%d/%Y %T";

pub(crate) fn all() -> Vec<Row> {
    let mut rows = Vec::new();
    for add in
        [mail, timestamps, iso, http, patterns, lenient, durations, uuids, numbers, rich_errors]
    {
        add(&mut rows);
    }
    rows
}

fn mail(rows: &mut Vec<Row>) {
    const SHORT_DAY: &str = "%a, %-d %b %Y %T %z";
    const NAMED: &str = "%a, %d %b %Y %T ZONE";
    const MIXED: &[&str] = &[MAIL, SHORT_DAY, NAMED, "%-d %b %Y %T %z", "%a, %-d %b %Y %T ZONE"];
    Topic::new(rows, "`rfc2822`", enter::mail)
        .valid("changelogs", inputs::changelog_dates())
        .valid("two-digit day", dates(&[MAIL]))
        .valid("shortest day", dates(&[SHORT_DAY]))
        .valid("space-padded day", dates(&["%a, %e %b %Y %T %z"]))
        .valid("named zone", dates(&[NAMED]))
        .valid("no seconds", dates(&["%a, %d %b %Y %R %z"]))
        .valid("mixed layouts", dates(MIXED))
        .near_miss("no zone", "%a, %d %b %Y %T")
        .near_miss("full month", "%a, %d September %Y %T %z")
        .near_miss("31 February", "%a, 31 Feb %Y %T %z")
        .near_miss("date alone", "%a, %d %b %Y")
        .rejects("", dates(&[MAIL]), &[TIMESTAMP, US_DATE]);
}

fn timestamps(rows: &mut Vec<Row>) {
    let layouts = [
        "%FT%TZ",
        "%FT%T%.3fZ",
        "%FT%T%.6fZ",
        "%FT%T%.9fZ",
        "%FT%T%:z",
        TIMESTAMP,
        "%FT%T%.6f%:z",
        "%FT%T%.9f%:z",
    ];
    let mut topic = Topic::new(rows, "`rfc3339`", enter::timestamps);
    for layout in layouts {
        topic.valid(layout, dates(&[layout]));
    }
    topic
        .valid("mixed layouts", dates(&layouts))
        .near_miss("no zone", "%FT%T")
        .near_miss("no zone after a fraction", "%FT%T%.6f")
        .near_miss("no colon in the offset", "%FT%T%z")
        .near_miss("31 February", "%Y-02-31T%TZ")
        .near_miss("date alone", "%F")
        .rejects("", dates(&[TIMESTAMP]), &[MAIL, US_DATE]);
}

/// `ours` against each peer's own parser of the same text.
fn against(ours: fn(&mut Race), peers: fn(&mut Race)) -> impl Fn(&mut Race) {
    move |race| {
        ours(race);
        peers(race);
    }
}

fn iso(rows: &mut Vec<Row>) {
    let with = |peers| against(enter::our_iso, peers);
    Topic::new(rows, "`iso8601`", with(enter::date_peers)).valid("%F", dates(&["%F"]));
    Topic::new(rows, "`iso8601`", with(enter::timestamp_peers))
        .valid(TIMESTAMP, dates(&[TIMESTAMP]));
    Topic::new(rows, "`iso8601`", with(enter::local_peers))
        .valid("%F %T", dates(&["%F %T"]))
        .near_miss("31 February", "%Y-02-31 %T")
        .near_miss("slashes", "%Y/%m/%d %T")
        .rejects("", dates(&["%F %T"]), &[MAIL, US_DATE]);
}

fn http(rows: &mut Vec<Row>) {
    const FIXDATE: &str = "%a, %d %b %Y %T GMT";
    Topic::new(rows, "`http_date`", enter::http)
        .valid("IMF-fixdate", dates(&[FIXDATE]))
        .valid("mixed layouts", dates(&[FIXDATE, "%A, %d-%b-%y %T GMT", ASCTIME.strftime]))
        .near_miss("offset", MAIL)
        .near_miss("UTC", "%a, %d %b %Y %T UTC")
        .rejects("", dates(&[FIXDATE]), &[TIMESTAMP, US_DATE]);
}

fn patterns(rows: &mut Vec<Row>) {
    const FIXED: &str = "`pattern`, fixed widths";
    Topic::new(rows, FIXED, enter::apache).valid("Apache", dates(&[APACHE])).rejects(
        "Apache",
        dates(&[APACHE]),
        &[MAIL, TIMESTAMP],
    );
    let varying = "`pattern`, varying widths";
    for (topic, layout) in
        [(FIXED, SQL), (FIXED, ASCTIME), (varying, PROSE), (varying, SPREADSHEET)]
    {
        let name = layout.strftime;
        Topic::new(rows, topic, move |race| enter::local_pattern(race, &layout))
            .valid(name, dates(&[name]))
            .rejects(name, dates(&[name]), &[MAIL, "%d.%m.%Y %T"]);
    }
    let topic = "`pattern` against ISO parsers";
    Topic::new(rows, topic, against(enter::our_date_pattern, enter::date_peers))
        .valid("%F", dates(&["%F"]));
    Topic::new(
        rows,
        topic,
        against(|race| enter::our_local_pattern(race, &SQL), enter::local_peers),
    )
    .valid("%F %T", dates(&["%F %T"]));
}

fn lenient(rows: &mut Vec<Row>) {
    let with = |peers| against(enter::our_lenient, peers);
    let topic = "`lenient` against ISO parsers";
    Topic::new(rows, topic, with(enter::date_peers)).valid("%F", dates(&["%F"]));
    Topic::new(rows, topic, with(enter::local_peers)).valid("%F %T", dates(&["%F %T"])).add(
        Kind::Blank,
        "with words",
        inputs::blanks_and_words(),
    );
    Topic::new(rows, "`lenient` against a pattern", with(|race| enter::jiff_pattern(race, &PROSE)))
        .valid(PROSE.strftime, dates(&[PROSE.strftime]))
        .add(Kind::Blank, "", blanks());
    let topic = "`lenient` against our strict ones";
    Topic::new(rows, topic, with(|race| enter::strict_mail(race, "rfc2822")))
        .valid("mail", dates(&[MAIL]));
    Topic::new(rows, topic, with(|race| enter::strict_timestamps(race, "rfc3339")))
        .valid(TIMESTAMP, dates(&[TIMESTAMP]));
}

fn durations(rows: &mut Vec<Row>) {
    const ISO: &[&str] = &["PT{s}S", "PT{m}M", "PT{h}H{m}M", "PT{h}H{m}M{s}S", "PT{s}.{f}S"];
    const SHORT: &[&str] = &["{s}s", "{m}m", "{ms}ms", "{h}h{m}m", "{h}h {m}m {s}s", "{s}.{f}s"];
    Topic::new(rows, "`duration`, ISO 8601", durations::iso)
        .valid("one unit", written(&["PT{s}S"]))
        .valid("three units and a fraction", written(&["PT{h}H{m}M{s}.{f}S"]))
        .valid("mixed layouts", written(ISO))
        .add(Kind::NearMiss, "no last unit", refused(written(&["PT{h}H{m}"])))
        .rejects("", written(ISO), &[TIMESTAMP]);
    Topic::new(rows, "`duration`, with names", durations::with_names)
        .valid("one unit", written(&["{ms}ms"]))
        .valid("three units", written(&["{h}h{m}m{s}s"]))
        .valid("words", written(&["{h} hours {m} minutes"]))
        .valid("milliseconds in words", written(&["{ms} millis", "{ms} msec"]))
        .valid("mixed layouts", written(SHORT))
        .add(Kind::NearMiss, "no last unit", refused(written(&["{h}h {m}"])))
        .rejects("", written(SHORT), &[TIMESTAMP]);
}

fn uuids(rows: &mut Vec<Row>) {
    let mut topic = Topic::new(rows, "`uuid`", enter::uuids);
    for (form, name) in ["hyphenated", "simple", "braced", "URN"].into_iter().enumerate() {
        topic.valid(name, inputs::uuids(form..form + 1));
    }
    topic.valid("mixed forms", inputs::uuids(0..4)).rejects("", inputs::uuids(0..1), &[TIMESTAMP]);
}

fn numbers(rows: &mut Vec<Row>) {
    Topic::new(rows, "`u64`", enter::integers)
        .valid("1 to 15 digits", inputs::integers())
        .add(Kind::NearMiss, "prices", refused(inputs::floats(inputs::price)))
        .rejects("", inputs::integers(), &["%F"]);
    Topic::new(rows, "`f64`", enter::floats)
        .valid("prices", inputs::floats(inputs::price))
        .valid("full precision", inputs::floats(|rng| (rng.f64() * 360.0 - 180.0).to_string()))
        .rejects("", inputs::floats(inputs::price), &["%F"]);
}

fn rich_errors(rows: &mut Vec<Row>) {
    Topic::new(rows, "`rfc2822` with its error", enter::rich_mail)
        .valid("", dates(&[MAIL]))
        .near_miss("no zone", "%a, %d %b %Y %T")
        .near_miss("31 February", "%a, 31 Feb %Y %T %z")
        .rejects("", dates(&[MAIL]), &[TIMESTAMP]);
    Topic::new(rows, "`rfc3339` with its error", enter::rich_timestamps)
        .valid("", dates(&[TIMESTAMP]))
        .near_miss("no zone", "%FT%T")
        .near_miss("31 February", "%Y-02-31T%TZ")
        .rejects("", dates(&[TIMESTAMP]), &[MAIL]);
    Topic::new(rows, "`iso8601` with its error", enter::rich_iso)
        .valid("", dates(&["%F %T"]))
        .near_miss("31 February", "%Y-02-31 %T")
        .near_miss("slashes", "%Y/%m/%d %T")
        .rejects("", dates(&["%F %T"]), &[MAIL]);
}

/// Adds rows that have one topic and the same contenders.
struct Topic<'a> {
    rows: &'a mut Vec<Row>,
    name: &'static str,
    enter: Enter,
}

impl<'a> Topic<'a> {
    fn new(
        rows: &'a mut Vec<Row>,
        name: &'static str,
        enter: impl Fn(&mut Race) + 'static,
    ) -> Self {
        Self { rows, name, enter: Rc::new(enter) }
    }

    fn add(&mut self, kind: Kind, input: &str, sample: Sample) -> &mut Self {
        let name = Name { topic: self.name, kind, input: input.into() };
        self.rows.push(Row { name, sample, enter: self.enter.clone() });
        self
    }

    fn valid(&mut self, input: &str, sample: Sample) -> &mut Self {
        self.add(Kind::Valid, input, sample)
    }

    fn near_miss(&mut self, input: &str, layout: &'static str) -> &mut Self {
        self.add(Kind::NearMiss, input, refused(dates(&[layout])))
    }

    /// Blanks, dates in each of `other_layouts`, damaged values, and a mixture.
    fn rejects(&mut self, input: &str, valid: Sample, other_layouts: &[&'static str]) {
        self.add(Kind::Blank, input, blanks());
        for &layout in other_layouts {
            let name =
                if input.is_empty() { layout.into() } else { format!("{input} on {layout}") };
            self.add(Kind::OtherFormat, &name, refused(dates(&[layout])));
        }
        self.add(Kind::Damaged, input, damaged(valid.clone()));
        self.add(Kind::Mixture, input, mixture(valid, dates(other_layouts)));
    }
}
