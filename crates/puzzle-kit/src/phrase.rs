//! Small pieces of English for messages and hints.

use std::fmt::Display;

/// The items as `a`, `a and b`, or `a, b and c`.
pub fn list(items: impl IntoIterator<Item: Display>) -> String {
    let items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    match items.split_last() {
        Some((last, others)) if !others.is_empty() => format!("{} and {last}", others.join(", ")),
        _ => items.concat(),
    }
}

/// A number with a noun that takes `s` in the plural: `1 star`, `2 stars`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// A clause as a sentence, with a capital and a full stop. A cell's name keeps its small `r`.
pub fn sentence(clause: impl Display) -> String {
    let mut text = format!("{clause}.");
    let starts_with_cell = text.chars().nth(1).is_some_and(|second| second.is_ascii_digit());
    if !starts_with_cell && let Some(first) = text.get_mut(..1) {
        first.make_ascii_uppercase();
    }
    text
}

/// The items with the verb phrase that suits their number, or `None` if there are no items.
pub fn predicate(
    items: impl IntoIterator<Item: Display>,
    of_one: &str,
    of_several: &str,
) -> Option<String> {
    let items: Vec<_> = items.into_iter().collect();
    let verb = match items.len() {
        0 => return None,
        1 => of_one,
        _ => of_several,
    };
    Some(format!("{} {verb}", list(items)))
}

/// The clauses that are there, joined by `, and`.
pub fn both(clauses: [Option<String>; 2]) -> String {
    match clauses {
        [Some(first), Some(second)] => format!("{first}, and {second}"),
        [Some(only), None] | [None, Some(only)] => only,
        [None, None] => String::new(),
    }
}
