//! Turns attribute lists into shared [`Attributes`], and keeps count of the memory that they take.

use std::borrow::Cow;
use std::sync::Arc;

use foldhash::{HashMap, HashSet};

use super::labels::NestingCheck;
use super::lexer::{Kind, Token};
use super::repetition::RepetitionCheck;
use crate::graph::{Attribute, Attributes};
use crate::read::Options;
use crate::read::error::Fault;
use crate::read::limits::DOT_STORAGE;

/// Distinct attribute lists remembered; few enough to stay in the processor's cache.
const REMEMBERED_LISTS: usize = 4096;
/// A longer list is unlikely to come again.
const LONGEST_REMEMBERED: usize = 256;
/// What the allocator and the reference counts add to a string or a list.
const ALLOCATION_BYTES: usize = 24;
/// An entry of a hash table of names, with the room that the table keeps spare.
pub(super) const TABLE_ENTRY_BYTES: usize = 64;
/// A list of more attributes than this has a hash table and spare room as well.
const LONG_LIST: usize = 32;

/// `name=value` as written.
#[derive(Clone)]
pub(super) struct Setting<'a> {
    pub(super) name: Cow<'a, str>,
    pub(super) value: Token<'a>,
}

#[derive(Default)]
pub(super) struct Store {
    /// An estimate of all bytes allocated. Nothing is given back, so it bounds the time too.
    spent: usize,
    names: HashSet<Arc<str>>,
    /// By the spelling of a list: the defaults that it was last added to, and the outcome.
    recent: HashMap<String, (Attributes, Attributes)>,
    spelling: String,
    pub(super) nesting: NestingCheck,
    pub(super) repetition: RepetitionCheck,
    /// The attribute that the user wants for weights, and the offsets of its values by address.
    weight_name: Option<String>,
    pub(super) weight_offsets: HashMap<usize, usize>,
}

impl Store {
    pub(super) fn new(options: &Options) -> Self {
        let weight_name = super::weights::attribute(options).map(String::from);
        Self { weight_name, ..Self::default() }
    }

    pub(super) fn spent(&self) -> usize {
        self.spent
    }

    #[inline]
    pub(super) fn spend(&mut self, bytes: usize, offset: usize) -> Result<(), Fault> {
        self.spent = self.spent.saturating_add(bytes);
        DOT_STORAGE.check(self.spent, offset)
    }

    /// Pushes onto a list whose length only the input decides.
    #[inline]
    pub(super) fn push<T>(
        &mut self,
        list: &mut Vec<T>,
        item: T,
        offset: usize,
    ) -> Result<(), Fault> {
        if list.len() == list.capacity() {
            self.spend(size_of_val(list.as_slice()), offset)?;
        }
        list.push(item);
        Ok(())
    }

    /// `defaults` with `settings` on top, sharing storage with earlier objects that have the same.
    pub(super) fn combine(
        &mut self,
        defaults: &Attributes,
        settings: &[Setting],
    ) -> Result<Attributes, Fault> {
        if settings.is_empty() {
            return Ok(defaults.clone());
        }
        let is_short = self.spell(settings);
        if is_short
            && let Some((base, outcome)) = self.recent.get(&self.spelling)
            && base.shares_storage_with(defaults)
        {
            return Ok(outcome.clone());
        }
        let mut outcome = defaults.clone();
        self.apply(&mut outcome, settings)?;
        if is_short {
            if self.recent.len() == REMEMBERED_LISTS {
                self.recent.clear();
            }
            self.recent.insert(self.spelling.clone(), (defaults.clone(), outcome.clone()));
        }
        Ok(outcome)
    }

    /// Spells a list as a key, if it is short. Decoded text has no NUL, so that can separate.
    fn spell(&mut self, settings: &[Setting]) -> bool {
        self.spelling.clear();
        settings.iter().all(|Setting { name, value }| {
            let fits = self.spelling.len() + name.len() + value.text.len() <= LONGEST_REMEMBERED;
            if fits {
                let mark = if value.kind == Kind::Html { "\0<" } else { "\0\"" };
                self.spelling.extend([name, mark, &value.text, "\0"]);
            }
            fits
        })
    }

    pub(super) fn apply(
        &mut self,
        target: &mut Attributes,
        settings: &[Setting],
    ) -> Result<(), Fault> {
        settings.iter().try_for_each(|setting| {
            let attribute = self.attribute(setting)?;
            self.insert(target, attribute, setting.value.offset)
        })
    }

    pub(super) fn insert(
        &mut self,
        target: &mut Attributes,
        attribute: Attribute,
        offset: usize,
    ) -> Result<(), Fault> {
        let length = target.as_slice().len();
        let each = size_of::<Attribute>() + if length > LONG_LIST { TABLE_ENTRY_BYTES } else { 0 };
        let copy = if target.is_shared() { ALLOCATION_BYTES + length * each } else { 0 };
        // The second attribute moves the list out of the allocation that held the first.
        let growth = if length == 1 { 2 * each } else { each };
        self.spend(copy + growth, offset)?;
        target.insert(attribute);
        Ok(())
    }

    fn attribute(&mut self, Setting { name, value }: &Setting) -> Result<Attribute, Fault> {
        self.spend(ALLOCATION_BYTES + value.text.len(), value.offset)?;
        let name = match self.names.get(&**name) {
            Some(known) => known.clone(),
            None => {
                self.spend(TABLE_ENTRY_BYTES + ALLOCATION_BYTES + name.len(), value.offset)?;
                let name = Arc::<str>::from(&**name);
                self.names.insert(name.clone());
                name
            }
        };
        let html = value.kind == Kind::Html;
        let attribute = Attribute { name, value: Arc::from(&*value.text), html };
        self.nesting.note(&attribute, value.offset)?;
        self.repetition.note(&attribute, value.offset);
        if self.weight_name.as_deref() == Some(&*attribute.name) {
            self.weight_offsets.insert(attribute.value.as_ptr().addr(), value.offset);
        }
        Ok(attribute)
    }
}
