//! Finds a name by its first three letters with one multiplication and one comparison.

/// A perfect hash table, worked out at compile time.
pub struct NameTable {
    multiplier: u32,
    /// Three lower-case letters, and in the top byte the name's index.
    slots: [u32; 32],
}

impl NameTable {
    pub const fn new(names: &[&str]) -> Self {
        let mut multiplier = 1_u32;
        'search: loop {
            multiplier = multiplier.wrapping_mul(0x9e37_79b9).wrapping_add(2);
            let mut table = Self { multiplier, slots: [0; 32] };
            let mut index = 0;
            while (index as usize) < names.len() {
                let name = names[index as usize].as_bytes();
                let key = key([name[0], name[1], name[2]]);
                if table.slots[table.slot(key)] != 0 {
                    continue 'search;
                }
                table.slots[table.slot(key)] = key | index << 24;
                index += 1;
            }
            return table;
        }
    }

    #[inline(always)]
    const fn slot(&self, key: u32) -> usize {
        (key.wrapping_mul(self.multiplier) >> 27) as usize
    }

    /// The index of the name that `text` starts like, in any letter case.
    #[inline(always)]
    pub fn find(&self, text: &[u8]) -> Option<u8> {
        let key = key(*text.first_chunk()?);
        let entry = self.slots[self.slot(key)];
        (entry & 0x00ff_ffff == key).then_some((entry >> 24) as u8)
    }
}

/// Setting bit 5 makes a letter lower case, and turns no other byte into a letter.
#[inline(always)]
const fn key([first, second, third]: [u8; 3]) -> u32 {
    u32::from_le_bytes([first, second, third, 0]) | 0x0020_2020
}
