//! The README and the manual, so that their examples run as documentation tests.

#[doc = include_str!("../README.md")]
mod readme {}

#[doc = include_str!("../docs/architecture.md")]
mod architecture {}

#[doc = include_str!("../docs/basm.md")]
mod basm {}

#[doc = include_str!("../docs/brainfix.md")]
mod brainfix {}

#[doc = include_str!("../docs/coming-from.md")]
mod coming_from {}

#[doc = include_str!("../docs/cpu.md")]
mod cpu {}

#[doc = include_str!("../docs/debugging.md")]
mod debugging {}

#[doc = include_str!("../docs/errors.md")]
mod errors {}

#[doc = include_str!("../docs/macros.md")]
mod macros {}

#[doc = include_str!("../docs/performance.md")]
mod performance {}

#[doc = include_str!("../docs/platforms.md")]
mod platforms {}

#[doc = include_str!("../docs/programs.md")]
mod programs {}

#[doc = include_str!("../docs/pythonic.md")]
mod pythonic {}

#[cfg(feature = "script")]
#[doc = include_str!("../docs/recipes.md")]
mod recipes {}

#[cfg(feature = "script")]
#[doc = include_str!("../docs/script.md")]
mod script {}

#[doc = include_str!("../docs/site.md")]
mod site {}

#[doc = include_str!("../docs/command-line.md")]
mod command_line {}

#[doc = include_str!("../docs/course/1-tokens.md")]
mod course_1_tokens {}

#[doc = include_str!("../docs/course/2-rewriting.md")]
mod course_2_rewriting {}

#[doc = include_str!("../docs/course/3-types.md")]
mod course_3_types {}

#[doc = include_str!("../docs/course/4-constants.md")]
mod course_4_constants {}

#[doc = include_str!("../docs/course/5-procedural-macros.md")]
mod course_5_procedural_macros {}

#[doc = include_str!("../docs/course/6-testing-errors.md")]
mod course_6_testing_errors {}

#[doc = include_str!("../docs/course/7-attributes.md")]
mod course_7_attributes {}

#[doc = include_str!("../docs/course/8-derives.md")]
mod course_8_derives {}

#[cfg(feature = "script")]
#[doc = include_str!("../docs/course/9-build-scripts.md")]
mod course_9_build_scripts {}

#[doc = include_str!("../docs/course/drills.md")]
mod course_drills {}

#[doc = include_str!("../docs/course/project.md")]
mod course_project {}

#[doc = include_str!("../docs/course/README.md")]
mod course_readme {}

#[doc = include_str!("../docs/course/reference.md")]
mod course_reference {}
