#[macro_export]
macro_rules! bytes {
    ($count:literal) => { $count };
    ($count:literal KiB) => { $count * 1024 };
    ($count:literal MiB) => { $count * 1024 * 1024 };
    ($count:literal $unit:ident) => {
        compile_error!(concat!("`", stringify!($unit), "` is not a unit of size"))
    };
}
