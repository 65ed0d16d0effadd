//! Vector scans: 64 bytes become 64 bits in `rax`, one for each byte of a cell that matches.

use dynasmrt::{DynamicLabel as Label, DynasmApi, DynasmLabelApi};

use super::{X86, emit, emit_sized};
use crate::backend::jit::target::{Direction, Window, repeated};
use crate::{Backend, Cells};

const ZERO: u8 = 2;
const SOUGHT: u8 = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Vectors {
    /// 16 bytes, which every x86-64 processor has.
    Sse2,
    /// 32 bytes, with `tzcnt` and `lzcnt`.
    Avx2,
}

impl Vectors {
    pub fn for_backend(backend: Backend) -> Self {
        let detected = is_x86_feature_detected!("avx2")
            && is_x86_feature_detected!("bmi1")
            && is_x86_feature_detected!("lzcnt");
        if detected && backend == Backend::Native {
            Self::Avx2
        } else {
            Self::Sse2
        }
    }
}

impl X86 {
    pub(super) fn enter_vectors(&mut self) {
        match self.vectors {
            Vectors::Sse2 => emit!(self; pxor Rx(ZERO), Rx(ZERO)),
            Vectors::Avx2 => emit!(self; vpxor Rx(ZERO), Rx(ZERO), Rx(ZERO)),
        }
    }

    /// Upper halves that are left dirty slow the compiler's own SSE code.
    pub(super) fn leave_vectors(&mut self) {
        if self.vectors == Vectors::Avx2 {
            emit!(self; vzeroupper);
        }
    }

    pub(super) fn broadcast(&mut self, value: u32) {
        if value == 0 {
            self.sought = ZERO;
            return;
        }
        self.sought = SOUGHT;
        emit!(self; mov eax, repeated(value, self.cells) as i32);
        match self.vectors {
            Vectors::Sse2 => emit!(self; movd Rx(SOUGHT), eax; pshufd Rx(SOUGHT), Rx(SOUGHT), 0),
            Vectors::Avx2 => {
                emit!(self; vmovd Rx(SOUGHT), eax; vpbroadcastd Ry(SOUGHT), Rx(SOUGHT))
            }
        }
    }

    /// Leaves the lanes that match in `rax`, or jumps to `miss` if there are none.
    pub(super) fn match_lanes(&mut self, window: Window, miss: Label) {
        let sought = self.sought;
        let width = match self.vectors {
            Vectors::Sse2 => 16,
            Vectors::Avx2 => 32,
        };
        for part in (0..64).step_by(width) {
            let at = window.start + part;
            // `eax` takes the first part, `edx` each of the others.
            let bits = if part == 0 { 0 } else { 2 };
            match self.vectors {
                Vectors::Sse2 => {
                    emit!(self; movdqu xmm0, [rdi + at]);
                    emit_sized!(self
                        (pcmpeqb xmm0, Rx(sought))
                        (pcmpeqw xmm0, Rx(sought))
                        (pcmpeqd xmm0, Rx(sought)));
                    emit!(self; pmovmskb Rd(bits), xmm0);
                }
                Vectors::Avx2 => {
                    emit_sized!(self
                        (vpcmpeqb ymm0, Ry(sought), [rdi + at])
                        (vpcmpeqw ymm0, Ry(sought), [rdi + at])
                        (vpcmpeqd ymm0, Ry(sought), [rdi + at]));
                    // `vpmovmskb Rd(bits), ymm0`, which `dynasm!` rejects for its mixed sizes.
                    self.code.extend([0xc5, 0xfd, 0xd7, 0xc0 | bits << 3]);
                }
            }
            if part > 0 {
                emit!(self; shl rdx, part as i8; or rax, rdx);
            }
        }
        emit!(self; mov rdx, QWORD window.lanes as i64; and rax, rdx; jz =>miss);
    }

    pub(super) fn move_to_match(&mut self, direction: Direction) {
        let size = self.bytes(1);
        match (direction, self.vectors) {
            (Direction::Right, Vectors::Sse2) => emit!(self; bsf rax, rax; add rdi, rax),
            (Direction::Right, Vectors::Avx2) => emit!(self; tzcnt rax, rax; add rdi, rax),
            (Direction::Left, Vectors::Sse2) => {
                emit!(self; bsr rax, rax; lea rdi, [rdi + rax + size - 64]);
            }
            (Direction::Left, Vectors::Avx2) => {
                if size > 1 {
                    emit!(self; add rdi, size - 1);
                }
                emit!(self; lzcnt rax, rax; sub rdi, rax);
            }
        }
    }
}
