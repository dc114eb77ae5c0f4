//! ChaCha8 (Bernstein 2008) with a block in each lane of a vector: 8 or 16 at once, where
//! `rand_chacha` makes four. `random.rs` tests that the two give the same words.
#![cfg_attr(not(target_arch = "x86_64"), allow(dead_code))]

#[cfg(target_arch = "x86_64")]
mod x86;

/// The words of one block.
pub const BLOCK: usize = 16;

/// "expand 32-byte k".
const CONSTANTS: [u32; 4] = [0x6170_7865, 0x3320_646E, 0x7962_2D32, 0x6B20_6574];

/// A place in a stream.
#[derive(Clone, Copy)]
pub struct Place {
    pub key: [u32; 8],
    pub stream: u64,
    pub block: u64,
}

/// Puts the `count` words from a `place` on at the start of `room`, and may write over the rest.
/// Returns false, having done nothing, if the processor lacks the instructions or the room is too short.
#[cfg_attr(not(target_arch = "x86_64"), allow(unused_variables))]
pub fn fill(place: Place, room: &mut [u32], count: usize) -> bool {
    #[cfg(target_arch = "x86_64")]
    return x86::fill(place, room, count);
    #[cfg(not(target_arch = "x86_64"))]
    false
}

/// What the cipher needs of a set of vector instructions.
trait Wide: Copy {
    type Vector: Copy;
    const LANES: usize;

    fn of_lanes(self, word: impl Fn(usize) -> u32) -> Self::Vector;
    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// `a` xor `b`, rotated left.
    fn mix<const BITS: i32>(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// Writes out the blocks one after another, from vectors that each hold one word of them all.
    fn write(self, state: [Self::Vector; BLOCK], words: &mut [u32]);
}

#[inline(always)]
fn quarter_round<W: Wide>(simd: W, x: &mut [W::Vector; BLOCK], [a, b, c, d]: [usize; 4]) {
    x[a] = simd.add(x[a], x[b]);
    x[d] = simd.mix::<16>(x[d], x[a]);
    x[c] = simd.add(x[c], x[d]);
    x[b] = simd.mix::<12>(x[b], x[c]);
    x[a] = simd.add(x[a], x[b]);
    x[d] = simd.mix::<8>(x[d], x[a]);
    x[c] = simd.add(x[c], x[d]);
    x[b] = simd.mix::<7>(x[b], x[c]);
}

/// A block in each lane, from this `place` on.
#[inline(always)]
fn blocks<W: Wide>(simd: W, Place { key, stream, block }: Place) -> [W::Vector; BLOCK] {
    let mut start = [simd.of_lanes(|_| 0); BLOCK];
    for i in 0..4 {
        start[i] = simd.of_lanes(|_| CONSTANTS[i]);
    }
    for i in 0..8 {
        start[4 + i] = simd.of_lanes(|_| key[i]);
    }
    start[12] = simd.of_lanes(|lane| (block + lane as u64) as u32);
    start[13] = simd.of_lanes(|lane| ((block + lane as u64) >> 32) as u32);
    start[14] = simd.of_lanes(|_| stream as u32);
    start[15] = simd.of_lanes(|_| (stream >> 32) as u32);

    let mut x = start;
    for _ in 0..4 {
        quarter_round(simd, &mut x, [0, 4, 8, 12]);
        quarter_round(simd, &mut x, [1, 5, 9, 13]);
        quarter_round(simd, &mut x, [2, 6, 10, 14]);
        quarter_round(simd, &mut x, [3, 7, 11, 15]);
        quarter_round(simd, &mut x, [0, 5, 10, 15]);
        quarter_round(simd, &mut x, [1, 6, 11, 12]);
        quarter_round(simd, &mut x, [2, 7, 8, 13]);
        quarter_round(simd, &mut x, [3, 4, 9, 14]);
    }
    for (word, start) in x.iter_mut().zip(start) {
        *word = simd.add(*word, start);
    }
    x
}

#[inline(always)]
fn fill_with<W: Wide>(simd: W, mut place: Place, room: &mut [u32], count: usize) -> bool {
    let together = W::LANES * BLOCK;
    let Some(room) = room.get_mut(..count.next_multiple_of(together)) else { return false };
    for words in room.chunks_exact_mut(together) {
        simd.write(blocks(simd, place), words);
        place.block += W::LANES as u64;
    }
    true
}
