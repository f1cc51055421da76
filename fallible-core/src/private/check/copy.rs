//! Copies of arguments, which a trial may change without the real call noticing.

use std::borrow::{BorrowMut, ToOwned};
use std::boxed::Box;
use std::iter::FusedIterator;
use std::marker::PhantomData;
use std::panic::UnwindSafe;
use std::rc::Rc;
use std::sync::{Arc, Mutex, OnceLock, RwLock, atomic, mpsc};
use std::{fs, io, mem, net};

use super::super::Rung;
use super::Obstacle;

/// The copy of what a `&mut T` points to.
pub type Owner<'a, T> = Box<dyn BorrowMut<T> + 'a>;

pub fn lend<'b, T: ?Sized>(owner: &'b mut Owner<'_, T>) -> &'b mut T {
    (**owner).borrow_mut()
}

pub fn view<'b, T: ?Sized>(owner: &'b Owner<'_, T>) -> &'b T {
    (**owner).borrow()
}

impl<T: Clone> Rung<0, *const T> {
    pub fn copy(&self, name: &'static str, value: &T) -> Result<T, Obstacle> {
        independent::<T>(name).map(|()| value.clone())
    }
}

impl<T> Rung<1, *const T> {
    pub fn copy(&self, name: &'static str, _: &T) -> Result<T, Obstacle> {
        Err(Obstacle::Argument(name, "is not known to be `Clone`"))
    }
}

impl<T: ToOwned<Owned: BorrowMut<T>> + ?Sized> Rung<0, *const T> {
    pub fn own<'a>(&self, name: &'static str, value: &'a T) -> Result<Owner<'a, T>, Obstacle> {
        independent::<T>(name)?;
        Ok(Box::new(value.to_owned()))
    }
}

impl<T: ?Sized> Rung<1, *const T> {
    pub fn own<'a>(&self, name: &'static str, _: &'a T) -> Result<Owner<'a, T>, Obstacle> {
        Err(Obstacle::Argument(name, "points to something that is not known to be `Clone`"))
    }
}

/// `UnwindSafe` rules out a shared `Cell` or `RefCell` at any depth.
fn independent<T: ?Sized>(name: &'static str) -> Result<(), Obstacle> {
    if Probe::<T, IfUnwindSafe>::is_fused() && !Probe::<T, IfSharesState>::is_fused() {
        Ok(())
    } else {
        Err(Obstacle::Argument(name, "may share state with its clone"))
    }
}

/// Asks whether `T` implements a trait, also where `T` is a type parameter with no such bound.
///
/// It is an iterator that goes on after its first `None`, and claims to be fused just if `T` has the
/// trait. `Fuse` does nothing for an iterator that makes that claim, and stops any other.
struct Probe<T: ?Sized, Condition>(bool, PhantomData<(Condition, T)>);

struct IfUnwindSafe;
struct IfSharesState;

impl<T: UnwindSafe + ?Sized> FusedIterator for Probe<T, IfUnwindSafe> {}
impl<T: SharesState + ?Sized> FusedIterator for Probe<T, IfSharesState> {}

impl<T: ?Sized, Condition> Iterator for Probe<T, Condition> {
    type Item = ();

    fn next(&mut self) -> Option<()> {
        mem::replace(&mut self.0, true).then_some(())
    }
}

impl<T: ?Sized, Condition> Probe<T, Condition> {
    fn is_fused() -> bool {
        let mut fuse = Self(false, PhantomData).fuse();
        fuse.next();
        fuse.next().is_some()
    }
}

/// A clone of one of these reaches the same state, though `UnwindSafe` does not show it.
trait SharesState {}

/// These can be changed through a shared reference.
trait Synchronised {}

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
