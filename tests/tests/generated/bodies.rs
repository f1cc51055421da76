//! Random function bodies over the names in `program/`. All of them type-check, and
//! their error expressions have no effect but to be noted.
//!
//! A production is a text in which `<name>` stands for a part to be generated.

/// Of type `u32`. In each list, the first two need no further depth.
const VALUES: &[&str] = &[
    "<atom>",
    "note(<id>, <atom>)",
    "(<value> + <value>) % 97",
    "(<value>) * $sum % 89",
    "<typed>?",
    "<typed>?",
    "<typed>.unwrap_or_else(|_| <in-closure>)",
    "<typed>.ok().unwrap_or(<value>)",
    "<typed>.unwrap_or(<atom>)",
    "<typed>.map_or_else(|_| <atom>, |v| v + 1)",
    "u32::from(<test>)",
    "(if <test> { <value> } else { <value> })",
    "(match <typed> { Ok(v) => v + <value>, Err(_) => <value> })",
    "(match <typed> { Ok($pattern) | Err(..) => <value>, Ok(v) => v })",
    "(match <typed> { Ok(v) => v, Err(e) => return Err(e.context(<id>)) })",
    "(match <typed> { Err(e) => bail!(\"{e}\"), Ok(v) if v > 3 => v, _ => <value> })",
    "(match <typed> { Ok(v) => v, Err(e) => e.code() })",
    "(match <examined> { Ok(v) => v, Err(e) if e.code() > 0 => return Err(e), Err(_) => bail!(<error>) })",
    "(match <examined> { Ok(v) => v + <value>, Err(e) => if x > 20 { bail!(\"{e}\") } else { return Err(e) } })",
    "({ let mut r = Reader(<atom>); match r.header() { Ok(v) => v + r.0, Err(e) if x > 9 => return Err(e), Err(_) => bail!(<error>) } })",
    "[<atom>].map(|x| match sure(x) { Ok(v) => v, Err(never) => match never {} })[0]",
    "<item>",
    "<tried>.unwrap_or(<atom>)",
    "(if let Some(v) = <tried> { v } else { <value> })",
    "({ let total = <atom>; total.checked_add(<argument>).context(<id>)? })",
    "(match (<typed>, <typed>) { (Ok(a), Ok(b)) => a + b, (Ok(a), Err(_)) => a, _ => <value> })",
    "(match <value> { $pattern => <jump>, v => v })",
    "({ <statement> <value> })",
    "*lend(Guard(<id>).get())?",
    "*<state>.borrowing(Guard(<id>).get()).context(<id>)?",
    "twice!(<value>) % 83",
    "vec![<value>, <value>][1]",
    "attempt!(<closed>)",
    "plain!(attempt!(<closed>))",
    "(|| -> Result<u32, Error> <closure-body>)().unwrap_or(3)",
    "[<value>, 4].into_iter().map(|x| <callback>).collect::<Result<Vec<u32>, _>>()?[0]",
    "(<test>).then(|| <callback>).transpose()?.unwrap_or(9)",
    "opt! { let v = pure(<atom>)?; if v == 2 { <loop-jump>; } pure(twice!(v)) }.unwrap_or(1)",
];

const TESTS: &[&str] = &[
    "<atom> % 3 == 0",
    "($test && <atom> % 4 == 1)",
    "(<value>) % 3 == 1",
    "<typed>.is_ok()",
    "<typed>.is_err()",
    "<typed>.is_ok_and(|v| v % 2 == 0)",
    "matches!(<typed>, Ok(v) if v > 4)",
    "(<test> || <test>)",
];

/// Of type `Result<u32, Error>`, with nothing around them to say so.
const TYPED: &[&str] = &[
    "pure(<atom>)",
    "step(<atom>, <state>)",
    "step(<value>, <state>)",
    "<state>.far(<atom>)",
    "<state>.<near>(<atom>)",
    "State::far(<state>, <atom>)",
    "shadow!(<state>.far(<atom>))",
    "super::pure(<value>)",
    "plain!(unannotated(<atom>))",
    "plain!(<closed>)",
    "Ok::<u32, Error>(<value>)",
    "Err::<u32, Error>(<error>)",
    "(<value>).checked_sub(2).ok_or(<error>)",
    "(<value>).checked_sub(3).ok_or_else(|| fault(<id>))",
    "(<value>).checked_sub(1).context(<id>)",
    "u8::try_from((<value>) * 20).map(u32::from).map_err(Error::from)",
    "(<value>).to_string().parse::<u32>().context(\"digits\")",
    "<typed>.map(|v| note(<id>, v + 1))",
    "<typed>.inspect(|v| drop(note(<id>, *v)))",
    "<typed>.map_err(|e| e.context(fault(<id>)))",
    "<typed>.with_context(|| fault(<id>)).context(<atom>)",
    "({ let g = Guard(<id>); <typed>.map_err(move |e| e.context(g.get())).map(|v| note(<id>, v)) })",
    "({ let g = Guard(<id>); <typed>.map_err(|_| fault_with(g)).inspect(|_| drop(note(<id>, 0))) })",
    "({ let g = Guard(<id>); <typed>.context(fault_with(g)).or_else(|_| pure(note(<id>, 1))) })",
    "<typed>.and_then(pure)",
    "<typed>.and_then::<u32, _>(|x| <closure-result>)",
    "<typed>.or_else(|_| <callback>)",
    "<typed>.or_else(|e| Err::<u32, Error>(e.context(<id>)))",
    "<typed>.or_else(|e| if e.code() > 0 { pure(3) } else { Err(e) })",
    "<typed>.or(<typed>)",
    "<typed>.and::<u32>(<result>)",
    "(if <test> { <typed> } else { <result> })",
    "(match <value> % 4 { 0 => <typed>, 1 => <jump>, _ => <result> })",
    "({ <statement> <typed> })",
    "(<label>: { if <test> { break <label> <typed>; } <result> })",
    "(loop <broken-loop>)",
    "(0..<value> % 3).map(pure).sum::<Result<u32, Error>>()",
    "(0..3_u32).try_fold(<value>, |x, _| <callback>)",
    "first(&[<value>, 3])",
    "length((<value>).to_string())",
    "fs::read((<value>).to_string())",
    "apply(<value>, <handed>)",
    "({ let r = Reader(<atom>); r.peek(<argument>).context(<id>) })",
    "({ let r = &Reader(<atom>); r.peek(<argument>).context(<id>) })",
    "({ let mut r = (Reader(<atom>), 0); r.0.recv().map(|v| v + r.0.0) })",
    "({ let r = Reader(<atom>); r.get().context(<id>) })",
    "({ let all = [<atom>, 2]; all.get(<argument> as usize % 3).copied().context(<id>) })",
    "({ let all = [1, 4]; all.binary_search_by_key(&3, |&x| <in-closure>).map(|at| at as u32).map_err(|_| fault(<id>)) })",
    "(match <examined> { Ok(v) => Ok(v), Err(e) if e.code() > 0 => Err(e), Err(_) => Err(fault(<id>)) })",
];

/// The arguments of a method with one of std's names. The simple ones make it a candidate for a lookup.
const ARGUMENTS: &[&str] = &["<item>", "pure(<atom>)?", "<item>", "<value>"];

/// The subjects of a `match` that examines the error. Their callees need no shadow and no marker.
const EXAMINED: &[&str] = &[
    "pure(<atom>)",
    "unannotated(<atom>)",
    "<typed>",
    "<state>.<near>(<argument>)",
    "<state>.far(<argument>)",
    "first(&[<atom>, 1])",
    "length(format!(\"{x}\"))",
    "super::unannotated(<argument>)",
    "[<atom>, 5].into_iter().map(|x| { if let Ok(v) = <unannotated> { return Ok(v); } Err(fault(<id>)) }).sum::<Result<u32, Error>>()",
];

/// Of type `u32`, in a loop that owns `text` and `words`. The callees' types borrow from those.
const BORROWING: &[&str] = &[
    "fs::read(&text)?",
    "length(&text)?",
    "<from-utf8>(text.as_bytes())?.len() as u32",
    "first(&words).context(fault(<id>))?.len() as u32",
    "match first(&words) { Ok(word) => word.len() as u32, Err(e) if x > 5 => return Err(e), Err(_) => bail!(<error>) }",
    "match length(&text) { Ok(v) => v, Err(e) if e.code() > 0 => return Err(e), Err(_) => bail!(<error>) }",
    "match first(&text.split('1').collect::<Vec<_>>()) { Ok(word) => word.len() as u32, Err(e) if x > 5 => return Err(e), Err(e) => bail!(e) }",
    "[1, 2].into_iter().map(|n| { let text = n.to_string(); Ok(fs::read(&text)? + n) }).sum::<Result<u32, Error>>()?",
];

/// The same, where the type is known from outside.
const RESULTS: &[&str] = &[
    "Ok(<atom>)",
    "<typed>",
    "<typed>",
    "<typed>",
    "Ok(<value>)",
    "Err(<error>)",
    "Err(\"text\".into())",
    "shadow!(refuse!(<id>))",
    "<failing>",
    "({ let stored = <certain>; { <statement> } stored })",
    "({ let stored = <certain>; if stored.is_err() { <statement> } stored.context(<id>) })",
    "(if <test> { <result> } else { <result> })",
    "(match <typed> { Ok(v) => Ok(v + 1), Err(e) => Err(e) })",
    "({ <statement> <result> })",
];

/// Calls that are sure to have a shadow.
const CERTAIN: &[&str] = &["<state>.<near>(<atom>)", "shadow!(pure(<atom>))"];

/// Of type `u32`, from the `Result` in `stored`. Some read its error.
const USES_OF_STORED: &[&str] = &[
    "stored?",
    "stored.unwrap_or(<atom>)",
    "match stored { Ok(v) => v, Err(_) => <value> }",
    "match stored { Ok(v) => v, Err(e) => return Err(e.context(<id>)) }",
    "match stored { Ok(v) => v, Err(e) => e.code() }",
    "if stored.is_ok() { <value> } else { return stored }",
    "twice!(stored.unwrap_or(1))",
    "(|| stored.map_or(2, |v| v + 1))()",
    "{ let stored = stored.map(|v| v + 1); stored? }",
];

/// What a method hands to the helper that rewinds.
const RULES: &[&str] = &[
    "|s| s.<near>(<atom>)",
    "|_| pure(<atom>)",
    "|s| { let v = s.<near>(<atom>)?; ensure!(v % 3 > 0, fault(<id>)); Ok(v) }",
    "|s| s.<rewinding>(|s| s.<near>(<atom>)).ok_or_else(|| fault(<id>))",
];

const ERRORS: &[&str] = &[
    "fault(<id>)",
    "Error::msg(format!(\"{}\", <atom>))",
    "fault(<id>)",
    "fault(pure(<atom>)?)",
    "fault(if <atom> % 2 == 0 { <bare-jump> } else { <id> })",
];

const STATEMENTS: &[&str] = &[
    "note(<id>, 0);",
    "let _guard = Guard(<id>);",
    "let x = <value>;",
    "let total = x; let x = total.checked_add(<argument>).context(<id>)? % 50;",
    "let pure_opt = <value>;",
    "<state>.position += <atom>;",
    "<typed>?;",
    "<typed>.ok();",
    "let _ = <typed>;",
    "ensure!(!(<test> && <test>), <error>);",
    "if <test> { <jump>; }",
    "if <test> { <statement> } else { <statement> }",
    "if let Ok(x) = <typed> { <statement> }",
    "if let Err(e) = <typed> { return Err(e); }",
    "let Ok(x) = <typed> else { <jump> };",
    "let stored = <typed>; note(<id>, 0); let x = stored?;",
    "let stored = <certain>; { <statement> } let x = <use-of-stored>;",
    "let g = Guard(<id>); if <test> { bail!(fault_with(g)); }",
    "<label>: for x in [<atom>, 5] <loop-body>",
    "for n in 0..2 { let text = (<atom> + n).to_string(); let words: Vec<&str> = text.split('1').collect(); let x = note(<id>, <borrowing>); <statement> }",
    "let mut n = 0; while let (0..3, Ok(x)) = ({ n += 1; n }, pure(<atom> + n)) <loop-body>",
    "[<atom>, 2].into_iter().try_for_each(|x| <closed>.map(drop))?;",
];

const JUMPS: &[&str] = &[
    "return Ok(<atom>)",
    "<loop-jump>",
    "bail!(<error>)",
    "return <result>",
    "return Err(<error>)",
];

/// What the code being generated may do.
#[derive(Clone, Default)]
struct Context {
    depth: u32,
    /// Inside a `for` or `while`, with no labelled block between.
    is_in_loop: bool,
    loop_labels: Vec<String>,
    /// The function's callback may be called here. A closure might keep its `Result`.
    has_callback: bool,
}

/// The function that a body is for.
#[derive(Clone, Copy, Default)]
#[allow(clippy::struct_excessive_bools, reason = "they are independent")]
pub(crate) struct Kind {
    pub(crate) is_method: bool,
    pub(crate) is_deep: bool,
    pub(crate) is_strict: bool,
    /// It has the option `callback(item)`.
    pub(crate) has_callback: bool,
}

pub(crate) struct Generator {
    rng: fastrand::Rng,
    ids: u32,
    kind: Kind,
    /// It ends the names of the methods in the body's block.
    number: usize,
}

impl Generator {
    pub(crate) fn new(seed: u64) -> Self {
        let rng = fastrand::Rng::with_seed(seed);
        Self { rng, ids: 0, kind: Kind::default(), number: 0 }
    }

    pub(crate) fn body(&mut self, kind: Kind, number: usize) -> String {
        (self.kind, self.number, self.ids) = (kind, number, 0);
        let (depth, has_callback) = (self.rng.u32(2..5), kind.has_callback);
        let context = Context { depth, has_callback, ..Context::default() };
        self.expand("{ <statement> <statement> <result> }", &context)
    }

    fn expand(&mut self, production: &str, context: &Context) -> String {
        let (mut text, mut rest, mut context) = (String::new(), production, context.clone());
        let label = format!("'l{}", self.rng.u32(..));
        if production.starts_with("(<label>") {
            context.is_in_loop = false;
        }
        while let Some((before, after)) = rest.split_once('<') {
            text += before;
            let (name, after_name) = after.split_once('>').unwrap_or_default();
            let label = production.contains("<label>").then_some(&*label);
            if let Some(part) = self.part(name, label, &context) {
                (text, rest) = (text + &part, after_name);
            } else {
                (text, rest) = (text + "<", after);
            }
        }
        text + rest
    }

    fn pick(&mut self, productions: &[&str], context: &Context) -> String {
        let count = if context.depth == 0 { 2 } else { productions.len() };
        let production = productions[self.rng.usize(..count)];
        self.expand(
            production,
            &Context { depth: context.depth.saturating_sub(1), ..context.clone() },
        )
    }

    /// `None` if `name` is no part, but a type between angle brackets.
    fn part(&mut self, name: &str, label: Option<&str>, context: &Context) -> Option<String> {
        let closure = Context { depth: context.depth, ..Context::default() };
        Some(match name {
            "value" => format!("({})", self.pick(VALUES, context)),
            "test" => self.pick(TESTS, context),
            "typed" => self.pick(TYPED, context),
            "result" => self.pick(RESULTS, context),
            "error" => self.pick(ERRORS, context),
            "statement" => self.pick(STATEMENTS, context),
            "jump" => self.pick(JUMPS, context),
            "bare-jump" => self.pick(JUMPS, &Context { depth: 0, ..context.clone() }),
            "loop-jump" => self.loop_jump(context),
            "atom" => ["x", "x", "(x + 1)", "(x / 3)", "7_u32"][self.rng.usize(..5)].to_owned(),
            "id" => {
                self.ids += 1;
                format!("{}_u32", 2000 + self.ids)
            }
            "argument" => self.pick(ARGUMENTS, context),
            "examined" => self.pick(EXAMINED, context),
            "borrowing" => self.pick(BORROWING, context),
            "item" if context.has_callback => self.expand("item(<atom>)?", context),
            "item" => self.expand("note(<id>, <atom>)", context),
            "handed" => {
                ["shadow!(pure)", "shadow!(|x| pure(x + 1))"][self.rng.usize(..2)].to_owned()
            }
            // Where the manual asks for a marker.
            "unannotated" if self.kind.is_deep || self.kind.is_strict => {
                "plain!(unannotated(x))".to_owned()
            }
            "unannotated" => "unannotated(x)".to_owned(),
            "from-utf8" if self.kind.is_deep => "from_utf8".to_owned(),
            "from-utf8" => "std::str::from_utf8".to_owned(),
            "state" => if self.kind.is_method { "self" } else { "s" }.to_owned(),
            "near" if self.kind.is_method => format!("near_{}", self.number),
            "near" => "far".to_owned(),
            "rewinding" => format!("rewinding_{}", self.number),
            "rule" => self.pick(RULES, &Context { depth: 1, ..Context::default() }),
            "tried" if self.kind.is_method => self.expand("self.<rewinding>(<rule>)", context),
            "tried" => self.expand("<typed>.ok()", context),
            "failing" if self.kind.is_method => {
                self.expand(&format!("self.failing_{}(<error>)", self.number), context)
            }
            "failing" => self.expand("Err(<error>)", context),
            "certain" => self.pick(CERTAIN, context),
            "use-of-stored" => self.pick(USES_OF_STORED, context),
            "label" => label?.to_owned(),
            // Under `plain!` and in a closure that gives no `Result`, nothing may exit.
            "closed" => self.pick(TYPED, &Context::default()),
            "in-closure" => self.pick(VALUES, &Context::default()),
            "closure-result" => self.pick(RESULTS, &closure),
            "closure-body" => self.expand("{ <statement> <result> }", &closure),
            "callback" => self.expand("{ if x > 999 { return pure(0); } <typed> }", &closure),
            "broken-loop" => self.expand(
                "{ if <test> { break <typed>; } break <result>; }",
                &Context { is_in_loop: false, ..context.clone() },
            ),
            "loop-body" => {
                let mut inner = Context { is_in_loop: true, ..context.clone() };
                inner.loop_labels.extend(label.map(str::to_owned));
                self.expand("{ <statement> <statement> }", &inner)
            }
            _ => return None,
        })
    }

    fn loop_jump(&mut self, context: &Context) -> String {
        let word = ["break", "continue"][self.rng.usize(..2)];
        match self.rng.choice(&context.loop_labels) {
            _ if context.is_in_loop && self.rng.bool() => word.to_owned(),
            Some(label) => format!("{word} {label}"),
            None => "return Ok(x + 1)".to_owned(),
        }
    }
}
