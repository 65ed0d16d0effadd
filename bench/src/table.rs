//! Markdown tables, printed a row at a time so that a long run shows its progress.

use std::iter::repeat_n;

use bf_engine::report::grouped;

/// Starts a table. Columns after the first hold figures.
pub fn heading(title: &str, columns: &[&str]) {
    println!("\n### {title}\n");
    println!("| {} |", columns.join(" | "));
    println!("|---|{}", "--:|".repeat(columns.len() - 1));
}

pub fn row(name: &str, cells: impl IntoIterator<Item = String>) {
    let cells: Vec<_> = cells.into_iter().collect();
    println!("| {name} | {} |", cells.join(" | "));
}

pub fn seconds(seconds: f64) -> String {
    format!("{seconds:.2} s")
}

/// With more digits for a small time.
pub fn short_seconds(time: f64) -> String {
    if time < 0.1 {
        format!("{time:.3} s")
    } else {
        seconds(time)
    }
}

pub fn megabytes(megabytes: f64) -> String {
    format!("{megabytes:.0} MB")
}

pub fn ratio(ratio: f64) -> String {
    if ratio.is_finite() {
        format!("{ratio:.2}")
    } else {
        String::new()
    }
}

pub fn count(count: f64) -> String {
    grouped(count.round() as u64).replace('_', ",")
}

/// A count to two significant digits.
pub fn roughly(exact: f64) -> String {
    let unit = 10f64.powf((exact.log10().floor() - 1.0).max(0.0));
    count((exact / unit).round() * unit)
}

/// The geometric mean, which an empty list lacks.
pub fn mean(ratios: impl IntoIterator<Item = f64>) -> f64 {
    let logarithms: Vec<_> = ratios.into_iter().map(f64::ln).collect();
    (logarithms.iter().sum::<f64>() / logarithms.len() as f64).exp()
}

/// The rows for the median and the worst of a last column, which follows so many `blanks`.
pub fn summary(blanks: usize, ratios: Vec<f64>) {
    let worst = ratios.iter().copied().fold(f64::NAN, f64::max);
    for (name, figure) in [("**Median**", median(ratios)), ("**Worst**", worst)] {
        row(name, repeat_n(String::new(), blanks).chain([ratio(figure)]));
    }
}

/// The median, which an empty list lacks.
fn median(mut ratios: Vec<f64>) -> f64 {
    ratios.sort_by(f64::total_cmp);
    let middle = ratios.len().saturating_sub(1) / 2;
    mean(ratios[middle..ratios.len() - middle].iter().copied())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn figures_are_summarized() {
        assert_eq!(ratio(mean([0.5, 8.0])), "2.00");
        assert_eq!(ratio(mean([])), "");
        assert_eq!(ratio(median(vec![9.0, 0.5, 0.1])), "0.50");
        assert_eq!(ratio(median(vec![9.0, 0.5, 0.1, 2.0])), "1.00");
        assert_eq!(ratio(median(vec![])), "");
        assert_eq!(roughly(1_264_000.0), "1,300,000");
        assert_eq!(roughly(7.2), "7");
    }
}
