//! Runs the examples in the manual, a page an item.

#[doc = include_str!("../docs/architecture.md")]
struct Architecture;

#[doc = include_str!("../docs/attributes.md")]
struct Attributes;

#[doc = include_str!("../docs/captures.md")]
struct Captures;

#[doc = include_str!("../docs/guide.md")]
struct Guide;

#[doc = include_str!("../docs/limits.md")]
struct Limits;

#[doc = include_str!("../docs/matching.md")]
struct Matching;

#[doc = include_str!("../docs/migration.md")]
struct Migration;

#[doc = include_str!("../docs/parsers.md")]
struct Parsers;

#[doc = include_str!("../docs/recipes.md")]
struct Recipes;

#[doc = include_str!("../docs/streaming.md")]
struct Streaming;

#[doc = include_str!("../docs/validators.md")]
struct Validators;

#[doc = include_str!("../README.md")]
struct Readme;
