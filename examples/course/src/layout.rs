//! The project: the trait that `#[derive(Layout)]` implements.

use std::marker::PhantomData;

/// A type that says how it lies in memory.
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not implement `Layout`",
    note = "derive `Layout` for it, or mark the field `#[layout(opaque)]`"
)]
pub trait Layout {
    const SHAPE: Shape;
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Shape {
    pub name: &'static str,
    pub size: usize,
    pub align: usize,
    /// In the order of their declaration.
    pub fields: &'static [Field],
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Field {
    pub name: &'static str,
    pub offset: usize,
    pub size: usize,
    /// The shape of its type, if that is known.
    pub shape: Option<Shape>,
}

impl Shape {
    /// The bytes between a struct's own fields, and after them.
    pub const fn padding(&self) -> usize {
        let (mut used, mut fields) = (0, self.fields);
        while let [field, rest @ ..] = fields {
            (used, fields) = (used + field.size, rest);
        }
        if self.fields.is_empty() {
            0
        } else {
            self.size - used
        }
    }

    /// The name, offset and size of each field.
    pub fn rows(&self) -> Vec<(&str, usize, usize)> {
        let row = |field: &Field| (field.name, field.offset, field.size);
        self.fields.iter().map(row).collect()
    }

    const fn without_fields<T>(name: &'static str) -> Self {
        Self {
            name,
            size: size_of::<T>(),
            align: align_of::<T>(),
            fields: &[],
        }
    }
}

macro_rules! primitives {
    ($($name:ident)*) => { $(
        impl Layout for $name {
            const SHAPE: Shape = Shape::without_fields::<Self>(stringify!($name));
        }
    )* };
}

primitives!(bool char f32 f64 i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

impl<T: Layout, const LEN: usize> Layout for [T; LEN] {
    const SHAPE: Shape = Shape::without_fields::<Self>("array");
}

impl<T: ?Sized> Layout for PhantomData<T> {
    const SHAPE: Shape = Shape::without_fields::<Self>("PhantomData");
}
