//! Arranges the help: commands in groups, and each shared option only where it is of use.

use clap::builder::StyledStr;
use clap::{Arg, Command, CommandFactory};

use super::Args;

const LEXER_COMMANDS: [&str; 3] = ["lex", "explain", "generate"];
const COMPLETIONS: &str = "completions";

/// The command line. Every command still takes every shared option.
pub fn command() -> Command {
    let mut root = Args::command();
    let shared = Vec::from_iter(
        root.get_arguments()
            .filter(|it| it.is_global_set())
            .cloned(),
    );
    for command in root.get_subcommands_mut() {
        let name = command.get_name().to_owned();
        // A command's own copy of a shared option takes the place of the one that it would inherit.
        let own = |option: &Arg| {
            let id = option.get_id().as_str();
            (option.clone().hide(!is_used_by(id, &name))).hide_short_help(is_limit(id))
        };
        *command = std::mem::take(command).args(shared.iter().map(own));
    }
    let template = template(&root);
    let hide_limit = |option: Arg| {
        let is_hidden = is_limit(option.get_id().as_str());
        option.hide(is_hidden)
    };
    root.mut_args(hide_limit).help_template(template)
}

fn is_limit(option: &str) -> bool {
    option.starts_with("max_")
}

fn is_used_by(option: &str, command: &str) -> bool {
    match (option, command) {
        (_, COMPLETIONS) => false,
        ("max_file_bytes", _) | ("cfg", "lex") => true,
        _ if LEXER_COMMANDS.contains(&command) => false,
        ("max_monoid_elements", _) => command == "info",
        ("max_pattern_size", _) => command == "regex",
        ("max_shown_states", _) => matches!(command, "info" | "minimize" | "draw"),
        ("max_layout_seconds", _) => matches!(command, "minimize" | "draw"),
        _ => true,
    }
}

/// clap lists all commands under one heading, so the list is written here.
fn template(root: &Command) -> StyledStr {
    let (heading, literal) = (
        root.get_styles().get_header(),
        root.get_styles().get_literal(),
    );
    let line = |command: &Command| {
        let (name, about) = (
            command.get_name(),
            command.get_about().cloned().unwrap_or_default(),
        );
        format!("  {literal}{name:11}{literal:#}  {about}\n")
    };
    let named = |names: &[&str]| {
        String::from_iter(
            names
                .iter()
                .filter_map(|it| root.find_subcommand(it))
                .map(line),
        )
    };
    let is_about_languages =
        |it: &&Command| it.get_name() != COMPLETIONS && !LEXER_COMMANDS.contains(&it.get_name());
    let languages = String::from_iter(root.get_subcommands().filter(is_about_languages).map(line));
    let (lexers, others) = (named(&LEXER_COMMANDS), named(&[COMPLETIONS]));
    StyledStr::from(format!(
        "{{about-with-newline}}\n{{usage-heading}} {{usage}}\n\n\
         {heading}Lexer commands:{heading:#}\n{lexers}\n\
         {heading}Language commands:{heading:#}\n{languages}\n\
         {heading}Shell:{heading:#}\n{others}\n\
         {heading}Options:{heading:#}\n{{options}}{{after-help}}"
    ))
}
