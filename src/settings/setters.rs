//! The setters of those settings whose types have no spelling of their own.

use std::time::Duration;

use crate::declare::{Outcome, parsed};
use crate::font::Typeface;
use crate::names::{Names, ValueError};
use crate::search::Place;
use crate::theme::Theme;

/// About 30 years; adding a longer time to a clock may overflow it.
const MOST_SECONDS: f64 = 1e9;
const MOST_THREADS: usize = 1024;

pub(super) fn seconds(field: &mut Option<Duration>, text: &str) -> Outcome {
    let hint = "give a positive number of seconds, such as 5 or 0.5";
    let seconds = positive(text.strip_suffix('s').unwrap_or(text), hint)?;
    *field = Some(Duration::from_secs_f64(seconds.min(MOST_SECONDS)));
    Ok(())
}

pub(super) fn dpi(field: &mut Option<f64>, text: &str) -> Outcome {
    *field = Some(positive(text, "give a positive number of dots an inch, such as 150")?);
    Ok(())
}

fn positive(text: &str, hint: &str) -> Result<f64, ValueError> {
    let number = text.parse().ok().filter(|&number: &f64| number > 0.0 && number.is_finite());
    number.ok_or_else(|| ValueError(hint.into()))
}

pub(super) fn threads(field: &mut Option<usize>, text: &str) -> Outcome {
    match parsed(text)? {
        count @ ..=MOST_THREADS => *field = Some(count),
        count => return Err(ValueError(format!("{count} is not in 0..={MOST_THREADS}"))),
    }
    Ok(())
}

/// `NAME=SLOT` or `NAME=ROW,COLUMN`. The name may itself hold `=`.
pub(super) fn pin(pins: &mut Vec<(String, Place)>, text: &str) -> Outcome {
    const HINT: &str = "write NAME=SLOT, or NAME=ROW,COLUMN on a grid; all count from 0";
    let number = |text: &str| text.trim().parse().ok();
    let parse = |(name, place): (&str, &str)| {
        let place = match place.split_once(',') {
            Some((row, column)) => Place::Cell(number(row)?, number(column)?),
            None => Place::Slot(number(place)?),
        };
        Some((name.into(), place))
    };
    pins.push(text.rsplit_once('=').and_then(parse).ok_or_else(|| ValueError(HINT.into()))?);
    Ok(())
}

pub(super) fn theme(field: &mut Option<Theme>, name: &str) -> Outcome {
    let themes = || Vec::from_iter(Theme::names()).join(", ");
    let unknown = || ValueError(format!("use one of {}", themes()));
    *field = Some(Theme::built_in(name).ok_or_else(unknown)?);
    Ok(())
}

pub(super) fn font(field: &mut Option<Typeface>, name: &str) -> Outcome {
    *field = Some(Typeface::named(name).map_err(|why| ValueError(why.to_string()))?);
    Ok(())
}

pub(super) fn caption(field: &mut Option<Vec<String>>, text: &str) -> Outcome {
    field.get_or_insert_default().push(text.into());
    Ok(())
}

/// An attribute cannot be repeated, so it separates them with `|`.
pub(super) fn captions(field: &mut Option<Vec<String>>, text: &str) -> Outcome {
    text.split('|').try_for_each(|one| caption(field, one.trim()))
}

pub(super) fn first_slot(is_one: &mut Option<bool>, text: &str) -> Outcome {
    *is_one = Some(Names(&[("0", false), ("1", true)]).parse(text)?);
    Ok(())
}
