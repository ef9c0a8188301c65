//! How a setting is declared: once, on its field. Flags, attributes and bindings are made from that.

use std::fmt::Display;
use std::str::FromStr;

use crate::names::{Names, ValueError};

/// A field of `T` that can be set by name from text.
#[derive(Debug)]
#[non_exhaustive]
pub struct Setting<T> {
    /// In lower case with hyphens, as in `font-size`.
    pub name: &'static str,
    /// What it takes.
    pub kind: Kind,
    /// The heading that it is listed under.
    pub topic: &'static str,
    /// A line of the command's help.
    pub help: &'static str,
    /// Values to offer. It may take others too.
    pub words: &'static [&'static str],
    /// The attribute by which a graph can set it.
    pub attribute: Option<&'static str>,
    pub(crate) set: Setter<T>,
    /// Sets it from the attribute's text, unless it has a value.
    pub(crate) fill: Setter<T>,
}

type Setter<T> = fn(&mut T, &str) -> Result<(), ValueError>;

/// What a setting takes. The text stands for a value in the help, as `WxH` does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// `true` or `false`.
    Switch,
    /// One value, which replaces an earlier one.
    Value(&'static str),
    /// Values separated by commas, which are added to earlier ones.
    List(&'static str),
    /// One value, which is added to earlier ones.
    Repeated(&'static str),
    /// A name. A front end that reads files may take a file in its place.
    NameOrFile,
    /// The path of a folder.
    Folder,
}

/// A setting that cannot be made.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SettingError {
    /// No setting has this name.
    #[error("there is no setting {0:?}")]
    Unknown(String),
    /// The text is no value of the setting.
    #[error(transparent)]
    Value(#[from] ValueError),
}

impl<T> Setting<T> {
    /// Gives it a value in `owner`.
    ///
    /// # Errors
    /// If the text is no value of this setting.
    pub fn set(&self, owner: &mut T, text: &str) -> Result<(), ValueError> {
        (self.set)(owner, text)
    }
}

/// Defines a struct, with the list `ALL` of its settings and the method `set`. After its doc comment,
/// a field may have:
///
/// - `#[setting(name, kind, topic, setter, help)]`, where the setter is a function of the field and
///   the text, such as [`value`];
/// - after that, `#[words(list)]` and `#[attribute(name)]`. An attribute that is spelled in another
///   way than its setting has a setter of its own after its name.
macro_rules! declare {
    (
        $(#[$meta:meta])*
        pub struct $owner:ident {$(
            $(#[doc = $doc:literal])*
            $(
                #[setting($name:literal, $kind:expr, $topic:expr, $set:expr, $help:literal)]
                $(#[words($words:expr)])?
                $(#[attribute($attribute:literal $(, $fill:expr)?)])?
            )*
            $visibility:vis $field:ident: $type:ty,
        )*}
    ) => {
        $(#[$meta])*
        pub struct $owner {
            $($(#[doc = $doc])* $visibility $field: $type,)*
        }

        impl $owner {
            /// All that [`set`](Self::set) takes.
            pub const ALL: &[$crate::declare::Setting<Self>] = &[$($(
                $crate::declare::Setting {
                    name: $name,
                    kind: $kind,
                    topic: $topic,
                    help: $help,
                    words: declare!(first of $($words,)? &[],),
                    attribute: declare!(first of $(Some($attribute),)? None,),
                    set: |owner, text| $set(&mut owner.$field, text),
                    fill: declare!(first of $(|owner, text| match owner.$field {
                        None => declare!(first of $($fill,)? $set,)(&mut owner.$field, text),
                        Some(_) => Ok(()),
                    },)? |_, _| Ok(()),),
                },
            )*)*];

            /// Makes a setting from text. Its name is that of its flag, with hyphens or underscores.
            ///
            /// # Errors
            /// If there is no such setting, or the text is no value of it.
            pub fn set(&mut self, name: &str, text: &str) -> Result<(), $crate::declare::SettingError> {
                let spelled = name.replace('_', "-");
                match Self::ALL.iter().find(|setting| setting.name == spelled) {
                    Some(setting) => Ok(setting.set(self, text)?),
                    None => Err($crate::declare::SettingError::Unknown(name.into())),
                }
            }
        }
    };
    (first of $first:expr, $($others:expr,)*) => { $first };
}
pub(crate) use declare;

/// What a setter gives.
pub(crate) type Outcome = Result<(), ValueError>;

const BOOLEANS: Names<bool> =
    Names(&[("true", true), ("false", false), ("yes", true), ("no", false)]);

pub(crate) fn parsed<T: FromStr<Err: Display>>(text: &str) -> Result<T, ValueError> {
    text.parse().map_err(|why: T::Err| ValueError(why.to_string()))
}

pub(crate) fn value<T: FromStr<Err: Display>>(field: &mut Option<T>, text: &str) -> Outcome {
    parsed(text).map(|value| *field = Some(value))
}

pub(crate) fn list<T: FromStr<Err: Display>>(field: &mut Option<Vec<T>>, text: &str) -> Outcome {
    let items = text.split(',').map(|item| parsed(item.trim())).collect::<Result<Vec<T>, _>>()?;
    field.get_or_insert_default().extend(items);
    Ok(())
}

pub(crate) fn switch<T: From<bool>>(field: &mut T, text: &str) -> Outcome {
    BOOLEANS.parse(text).map(|is_on| *field = is_on.into())
}

/// For a switch whose name starts with `no-`.
pub(crate) fn opposite(field: &mut Option<bool>, text: &str) -> Outcome {
    BOOLEANS.parse(text).map(|is_on| *field = Some(!is_on))
}
