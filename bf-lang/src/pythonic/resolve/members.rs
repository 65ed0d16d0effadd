//! The attributes of each class, by name.

use std::collections::HashMap;

use crate::pythonic::tag::Tag;
use crate::pythonic::tree::{Author, ClassId, FunctionId, Program};

#[derive(Clone, Copy, Debug)]
pub enum Member {
    /// The word of the object. Word 0 tells its class.
    Field(i32),
    Method(FunctionId),
}

pub struct Members<'a> {
    by_name: HashMap<&'a str, Vec<(ClassId, Member)>>,
    /// For each class, the tag of its values. The library's `class __list` is for the tag `list`.
    pub tags: Vec<Tag>,
    /// For each class, the methods that the program may replace. Each is a field that starts bound,
    /// after the other fields.
    pub replaceable: Vec<Vec<FunctionId>>,
}

impl<'a> Members<'a> {
    pub(super) fn of(program: &'a Program) -> Self {
        let mut members = Self {
            by_name: HashMap::new(),
            tags: Vec::new(),
            replaceable: Vec::new(),
        };
        let name = |function: FunctionId| &*program[function].name.text;
        for (index, class) in program.classes.iter().enumerate() {
            let is_users = program[class.constructor].author == Author::User;
            let tag = name(class.constructor)
                .strip_prefix("__")
                .and_then(Tag::named);
            members
                .tags
                .push(tag.filter(|_| !is_users).unwrap_or(Tag::Object));

            let is_stored =
                |&method: &FunctionId| is_users && program.stored_attributes.contains(name(method));
            let (replaceable, fixed): (Vec<_>, Vec<_>) =
                class.methods.iter().copied().partition(is_stored);
            let fields = class.fields.iter().map(|(field, _)| &*field.text);
            let fields = fields
                .chain(replaceable.iter().copied().map(name))
                .zip((1..).map(Member::Field));
            let methods = fixed
                .into_iter()
                .map(|method| (name(method), Member::Method(method)));
            for (name, member) in fields.chain(methods) {
                members
                    .by_name
                    .entry(name)
                    .or_default()
                    .push((ClassId(index), member));
            }
            members.replaceable.push(replaceable);
        }
        members
    }

    /// The classes that have the attribute `name`.
    pub fn called(&self, name: &str) -> &[(ClassId, Member)] {
        self.by_name.get(name).map_or(&[], Vec::as_slice)
    }
}
