/// Bytes, or a number with K, M, G or T for powers of 1024.
pub fn size(text: &str) -> Result<u64, &'static str> {
    let upper = text.to_ascii_uppercase();
    let text = upper.trim_end_matches('B').trim_end_matches('I');
    let unit = ['K', 'M', 'G', 'T']
        .iter()
        .zip(1..)
        .find_map(|(&unit, power)| Some((text.strip_suffix(unit)?, power)));
    let (number, power) = unit.unwrap_or((text, 0));
    let number = number.trim().parse::<f64>().ok().filter(|&number| number >= 0.0);
    Ok((number.ok_or("expected a size such as 500M or 64G")? * 1024f64.powi(power)) as u64)
}
