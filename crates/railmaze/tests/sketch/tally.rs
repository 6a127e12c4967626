//! Counting right and wrong answers, and the doubts that came with them.

#[derive(Debug, Default)]
pub(crate) struct Tally {
    pub(crate) right: usize,
    pub(crate) right_but_doubted: usize,
    pub(crate) wrong: usize,
    pub(crate) wrong_in_silence: usize,
}

impl Tally {
    pub(crate) fn add(&mut self, is_right: bool, is_doubted: bool) {
        if is_right {
            self.right += 1;
            self.right_but_doubted += usize::from(is_doubted);
        } else {
            self.wrong += 1;
            self.wrong_in_silence += usize::from(!is_doubted);
        }
    }
}
