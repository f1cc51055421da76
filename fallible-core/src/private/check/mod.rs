//! `--cfg fallible_check`: compares the twins on copies of a call's arguments, and notes what it
//! cannot compare and where a shadow builds an error.

mod copy;
mod notes;

use std::cell::{Cell, RefCell};
use std::collections::BTreeSet;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::string::String;
use std::thread_local;
use std::vec::Vec;

pub use self::{copy::*, notes::*};
use crate::Site;

/// A function that differs from itself at random passes for a steady one once in 4 to this power.
const REPEATS: usize = 16;

const ALARM: &str = "the original and its shadow disagree on";

/// What the code that is running was called from.
#[derive(Clone, Copy)]
struct Context {
    /// It runs on copies.
    is_trial: bool,
    /// A rich twin around it has been compared, and that included this code.
    is_covered: bool,
    /// The nearest annotated function around it, if that is a shadow.
    shadow: Option<Site>,
}

thread_local! {
    static CONTEXT: Cell<Context> =
        const { Cell::new(Context { is_trial: false, is_covered: false, shadow: None }) };
    static UNSTEADY: RefCell<BTreeSet<Site>> = const { RefCell::new(BTreeSet::new()) };
}

/// Puts the outer context back when it is dropped.
pub struct Entered(Context);

impl Entered {
    fn with(change: impl FnOnce(Context) -> Context) -> Self {
        Self(CONTEXT.replace(change(CONTEXT.get())))
    }

    /// Takes the result of the rich twin that was entered.
    pub fn leave<T, E>(&self, site: Site, result: &Result<T, E>) {
        if let Some(shadow) = self.0.shadow.filter(|_| is_costly(result)) {
            ran_rich_twin(shadow.function, site);
        }
    }
}

impl Drop for Entered {
    fn drop(&mut self) {
        CONTEXT.set(self.0);
    }
}

pub fn is_trial() -> bool {
    CONTEXT.get().is_trial
}

pub fn enter_shadow(site: Site) -> Entered {
    Entered::with(|outer| Context { shadow: Some(site), ..outer })
}

/// For a trait's shadow that calls the rich twin, which must not try that shadow again.
pub fn fall_back() -> Entered {
    Entered::with(|outer| Context { is_covered: true, shadow: None, ..outer })
}

/// Comes before a trial's run of the shadow. A rich twin that it calls is the same in both runs, so
/// that one needs a trial of its own.
pub fn try_shadow(site: Site) {
    CONTEXT.set(Context { is_covered: false, shadow: Some(site), ..CONTEXT.get() });
}

/// What the rich twin is compared with.
#[derive(Clone, Copy)]
pub enum Rival {
    Shadow,
    /// If it differs from itself, the function depends on more than its arguments.
    Itself,
}

/// How two runs differ, if they do; or why there can be none.
pub type Trial = Result<Option<String>, Obstacle>;

/// Compares the twins, unless an outer call has done that.
#[track_caller]
pub fn enter_rich_twin(
    site: Site,
    trial: impl Fn(Rival) -> Trial,
    arguments: impl FnOnce() -> Vec<(&'static str, String)>,
) -> Entered {
    let outer = CONTEXT.get();
    let mut is_covered = outer.is_covered;
    // Repeats within repeats would take exponential time.
    let is_hopeless = outer.is_trial && UNSTEADY.with_borrow(|sites| sites.contains(&site));
    if !is_covered && !is_hopeless {
        match steady_difference(site, &trial) {
            Ok(None) => is_covered = true,
            Ok(Some(difference)) => {
                let input = arguments().into_iter().map(|(name, value)| [name, &value].join(" = "));
                let (function, input) = (site.function, input.collect::<Vec<_>>().join(", "));
                panic!("{ALARM} `{function}`: {difference}\n  input: {input}");
            }
            Err(obstacle) => not_compared(site, obstacle),
        }
    }
    Entered::with(|outer| Context { is_covered, shadow: None, ..outer })
}

/// A difference counts if the shadow always shows one and the rich twin never does.
fn steady_difference(site: Site, trial: &dyn Fn(Rival) -> Trial) -> Trial {
    let trial = |rival| {
        let _trial = Entered::with(|_| Context { is_trial: true, is_covered: true, shadow: None });
        trial(rival)
    };
    let run = |rival| match catch_unwind(AssertUnwindSafe(|| trial(rival))) {
        Ok(outcome) => outcome,
        Err(inner) if inner.downcast_ref::<String>().is_some_and(|it| it.starts_with(ALARM)) => {
            resume_unwind(inner)
        }
        Err(_) => Ok(Some("only the shadow panics".into())),
    };
    let Some(difference) = run(Rival::Shadow)? else { return Ok(None) };
    for _ in 0..REPEATS {
        if run(Rival::Itself)?.is_some() || run(Rival::Shadow)?.is_none() {
            UNSTEADY.with_borrow_mut(|sites| sites.insert(site));
            return Err(Obstacle::Function("it varies from run to run, or panics"));
        }
    }
    Ok(Some(difference))
}
