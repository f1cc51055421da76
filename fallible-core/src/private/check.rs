//! `--cfg fallible_check`: runs both twins on copies of a call's arguments, and compares them.

use std::borrow::{BorrowMut, ToOwned};
use std::boxed::Box;
use std::cell::Cell;
use std::fmt::Debug;
use std::panic::{AssertUnwindSafe, UnwindSafe, catch_unwind};
use std::rc::Rc;
use std::string::String;
use std::sync::{Arc, Mutex, OnceLock, RwLock, atomic, mpsc};
use std::vec::Vec;
use std::{format, fs, io, net, thread_local};

use super::{Rung, ladder, unknown};

#[derive(Clone, Copy, PartialEq)]
enum Phase {
    Outside,
    /// The twins are running on copies.
    Trial,
    /// The call itself is running. Calls inside it were part of the trial.
    Call,
}

thread_local! {
    static PHASE: Cell<Phase> = const { Cell::new(Phase::Outside) };
}

/// Lasts as long as a checked call.
pub struct Checked(());

impl Drop for Checked {
    fn drop(&mut self) {
        PHASE.set(Phase::Outside);
    }
}

pub fn is_trial() -> bool {
    PHASE.get() == Phase::Trial
}

/// What the rich twin is compared with.
#[derive(Clone, Copy)]
pub enum Rival {
    Shadow,
    /// If it differs from itself, the function depends on more than its arguments.
    Itself,
}

/// `trial` gives `None` if an argument cannot be copied, and else how the two runs differ.
#[track_caller]
pub fn outermost(
    function: &str,
    trial: impl Fn(Rival) -> Option<Option<String>>,
    arguments: impl FnOnce() -> Vec<(&'static str, String)>,
) -> Option<Checked> {
    if PHASE.get() != Phase::Outside {
        return None;
    }
    PHASE.set(Phase::Trial);
    let checked = Checked(());
    let run = |rival| {
        catch_unwind(AssertUnwindSafe(|| trial(rival)))
            .unwrap_or_else(|_| Some(Some("only the shadow panics".into())))
    };
    if run(Rival::Shadow)?.is_some()
        && run(Rival::Itself)?.is_none()
        && let Some(difference) = run(Rival::Shadow)?
    {
        let shown: Vec<String> =
            arguments().iter().map(|(name, value)| format!("{name} = {value}")).collect();
        panic!("the twins of `{function}` part: {difference}\n  input: {}", shown.join(", "));
    }
    PHASE.set(Phase::Call);
    Some(checked)
}

pub fn success<T, U>(rich: &Option<T>, rival: &Option<U>) -> Option<String> {
    match (rich, rival) {
        (Some(_), None) => Some("the rich twin succeeds and the shadow fails".into()),
        (None, Some(_)) => Some("the rich twin fails and the shadow succeeds".into()),
        _ => None,
    }
}

pub fn difference<T: ?Sized>(
    what: &str,
    [rich, rival]: [&T; 2],
    differ: fn(&T, &T) -> bool,
    show: fn(&T) -> String,
) -> Option<String> {
    differ(rich, rival).then(|| {
        format!("{what} is {} in the rich twin and {} in the shadow", show(rich), show(rival))
    })
}

pub fn ladder_of<T: ?Sized>(_: &T) -> Rung<0, *const T> {
    ladder(unknown())
}

/// A clone of one of these reaches the same state, though `UnwindSafe` does not show it.
pub trait SharesState {}

/// These can be changed through a shared reference.
pub trait Synchronised {}

impl<T: Synchronised + ?Sized> SharesState for &T {}
impl<T: Synchronised + ?Sized> SharesState for Rc<T> {}
impl<T: Synchronised + ?Sized> SharesState for Arc<T> {}
impl<T: SharesState> SharesState for Option<T> {}
impl<T> SharesState for mpsc::Sender<T> {}
impl<T> SharesState for mpsc::SyncSender<T> {}

impl<T: ?Sized> Synchronised for Mutex<T> {}
impl<T: ?Sized> Synchronised for RwLock<T> {}
impl<T: Synchronised + ?Sized> Synchronised for Arc<T> {}
impl<T> Synchronised for OnceLock<T> {}
impl<T> Synchronised for mpsc::Sender<T> {}
impl<T> Synchronised for mpsc::Receiver<T> {}

macro_rules! synchronised {
    ($($ty:ty),*) => { $(impl Synchronised for $ty {})* };
}

synchronised!(fs::File, io::Stdin, net::TcpStream, net::UdpSocket, atomic::AtomicBool);
synchronised!(atomic::AtomicU8, atomic::AtomicU16, atomic::AtomicU32, atomic::AtomicUsize);
synchronised!(atomic::AtomicI8, atomic::AtomicI16, atomic::AtomicI32, atomic::AtomicIsize);
#[cfg(target_has_atomic = "64")]
synchronised!(atomic::AtomicU64, atomic::AtomicI64);

pub type Copier<T> = fn(&T) -> Option<T>;

/// The copy of what a `&mut T` points to.
pub type Owner<'a, T> = Box<dyn BorrowMut<T> + 'a>;

pub fn lend<'b, T: ?Sized>(owner: &'b mut Owner<'_, T>) -> &'b mut T {
    (**owner).borrow_mut()
}

pub fn view<'b, T: ?Sized>(owner: &'b Owner<'_, T>) -> &'b T {
    (**owner).borrow()
}

impl<T: SharesState> Rung<0, *const T> {
    pub fn copier(&self) -> Copier<T> {
        |_| None
    }
}

/// `UnwindSafe` rules out a shared `Cell` or `RefCell`, which a trial would change.
impl<T: Clone + UnwindSafe> Rung<1, *const T> {
    pub fn copier(&self) -> Copier<T> {
        |value| Some(value.clone())
    }
}

impl<T: ToOwned<Owned: BorrowMut<T>> + UnwindSafe + ?Sized> Rung<0, *const T> {
    pub fn own<'a>(&self, value: &'a T) -> Option<Owner<'a, T>> {
        Some(Box::new(value.to_owned()))
    }
}

/// A type parameter is never known to be `UnwindSafe`, so there it is not asked for.
impl<T: Clone> Rung<0, *const T> {
    pub fn generic_copier(&self) -> Copier<T> {
        |value| Some(value.clone())
    }

    pub fn generic_own<'a>(&self, value: &'a T) -> Option<Owner<'a, T>> {
        Some(Box::new(value.clone()))
    }
}

impl<T: PartialEq + ?Sized> Rung<0, *const T> {
    /// Two values that hold a NaN are not held against each other.
    #[allow(clippy::eq_op)]
    pub fn differ(&self) -> fn(&T, &T) -> bool {
        |one, other| one != other && (one == one || other == other)
    }
}

impl<T: Debug + ?Sized> Rung<0, *const T> {
    pub fn show(&self) -> fn(&T) -> String {
        |value| format!("{value:?}")
    }
}

impl<T> Rung<2, *const T> {
    pub fn copier(&self) -> Copier<T> {
        |_| None
    }

    pub fn generic_copier(&self) -> Copier<T> {
        |_| None
    }
}

impl<T: ?Sized> Rung<2, *const T> {
    pub fn own<'a>(&self, _: &'a T) -> Option<Owner<'a, T>> {
        None
    }

    pub fn generic_own<'a>(&self, _: &'a T) -> Option<Owner<'a, T>> {
        None
    }

    pub fn differ(&self) -> fn(&T, &T) -> bool {
        |_, _| false
    }

    pub fn show(&self) -> fn(&T) -> String {
        |_| "(not Debug)".into()
    }
}
