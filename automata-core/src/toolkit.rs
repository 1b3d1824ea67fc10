//! The `toolkit` feature: the algebra, decisions and explanations that the derive does not need.

mod algebra;
mod budget;
mod builder;
mod convert;
mod decide;
mod draw;
mod elimination;
mod epsilon;
mod equivalence;
mod finite;
mod monoid;
mod moore;
mod morphism;
mod pair_table;
mod partition;
mod product;
mod pumping;
mod run;
mod scene;
mod shared_alphabet;
mod subset_construction;
mod text;
mod words;

pub use builder::Builder;
pub use decide::Verdict;
pub use monoid::Monoid;
pub use pair_table::PairTable;
pub use partition::Partition;
pub use pumping::Pumping;
