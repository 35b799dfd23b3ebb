/// The positions of the ones in a word, lowest first.
#[inline]
pub fn ones(mut word: u64) -> impl Iterator<Item = u32> {
    core::iter::from_fn(move || {
        let lowest = (word != 0).then(|| word.trailing_zeros());
        word &= word.wrapping_sub(1);
        lowest
    })
}

/// The positions of the ones in a row of words, lowest first.
#[inline]
pub fn set_bits(words: &[u64]) -> impl Iterator<Item = u32> {
    let words = words.iter().enumerate();
    words.flat_map(|(index, &word)| ones(word).map(move |bit| index as u32 * 64 + bit))
}
