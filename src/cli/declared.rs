//! The flags that are made from the library's declared settings.

use std::path::{Path, PathBuf};

use clap::{Arg, ArgAction, ArgMatches, ValueHint, value_parser};
use glpdraw::settings::{Kind, Setting, ValueError};
use glpdraw::{Settings, read};

use super::values::Offering;

/// Flags whose text may start with a hyphen.
const FREE_TEXT: [&str; 3] = ["caption", "title", "missing"];

/// It holds no values; [`given`] finds them.
#[derive(Debug, clap::Args)]
#[command(args = Settings::ALL.iter().map(flag), args = read::Options::ALL.iter().map(flag))]
pub struct DeclaredFlags {}

fn flag<T: Default>(setting: &'static Setting<T>) -> Arg {
    let Setting { name, kind, topic, help, words, .. } = *setting;
    let checked = |text: &str| setting.set(&mut T::default(), text).map(|()| text.to_owned());
    let flag = Arg::new(name).long(name).help(help).help_heading(topic);
    let flag = match name {
        "keep-positions" => flag.short('n'),
        "stable" => flag.requires("start"),
        "header" => flag.overrides_with("no-header"),
        _ => flag.allow_hyphen_values(FREE_TEXT.contains(&name)),
    };
    let text = |value| flag.clone().value_name(value).value_parser(Offering(words.into(), checked));
    let path = |value| flag.clone().value_name(value).value_parser(value_parser!(PathBuf));
    match kind {
        Kind::Value(value) => text(value),
        Kind::List(value) => text(value).action(ArgAction::Append).value_delimiter(','),
        Kind::Repeated(value) => text(value).action(ArgAction::Append),
        Kind::NameOrFile => path("NAME|FILE").value_hint(ValueHint::FilePath),
        Kind::Folder => path("DIR").value_hint(ValueHint::DirPath),
        _ => flag.action(ArgAction::SetTrue),
    }
}

/// What the command line says of these settings, but for those that name a [`path`].
pub fn given<T: Default>(all: &[Setting<T>], matches: &ArgMatches) -> Result<T, ValueError> {
    let mut owner = T::default();
    for setting in all {
        match setting.kind {
            Kind::Switch if matches.get_flag(setting.name) => setting.set(&mut owner, "true")?,
            Kind::Switch | Kind::NameOrFile | Kind::Folder => {}
            _ => {
                let mut texts = matches.get_many::<String>(setting.name).into_iter().flatten();
                texts.try_for_each(|text| setting.set(&mut owner, text))?;
            }
        }
    }
    Ok(owner)
}

/// The value of a flag that may name a file or a folder.
pub fn path<'a>(matches: &'a ArgMatches, name: &str) -> Option<&'a Path> {
    matches.get_one(name).map(PathBuf::as_path)
}
