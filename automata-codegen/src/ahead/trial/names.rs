//! Looks up a name from the command line among a file's paths, and lists names in a message.

use crate::diagnostics::listing;

/// The indices of the `paths` that equal `name`, or failing that, of those that end in `::name`.
/// With no name, every path fits.
pub fn matching(paths: &[&str], name: Option<&str>) -> Vec<usize> {
    let places = |fits: &dyn Fn(&str, &str) -> bool| {
        let fits = |&at: &usize| name.is_none_or(|name| fits(paths[at], name));
        Vec::from_iter((0..paths.len()).filter(fits))
    };
    let whole = places(&|path, name| path == name);
    match whole.is_empty() {
        true => places(&|path, name| path.strip_suffix(name).is_some_and(|it| it.ends_with("::"))),
        false => whole,
    }
}

pub fn quoted_list(names: &[&str], conjunction: &str) -> String {
    const MOST_LISTED: usize = 30;
    let listed = names
        .iter()
        .take(MOST_LISTED)
        .map(|name| format!("`{name}`"));
    let more = (names.len() > MOST_LISTED).then(|| format!("{} more", names.len() - MOST_LISTED));
    listing(listed.chain(more), conjunction)
}
