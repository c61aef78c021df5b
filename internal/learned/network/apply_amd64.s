#include "go_asm.h"
#include "textflag.h"

// Two windows share each load of the weights. Y0 to Y3 hold the first's sums, and Y4 to Y7 the second's.
// Each output has two sums side by side, one for each half of a quad.
#define ADD_PRODUCTS(offset, first, second) \
	VMOVDQU    offset(R10), Y10;  \
	VPMADDUBSW Y10, Y8, Y11;      \
	VPMADDUBSW Y10, Y9, Y12;      \
	VPADDW     Y11, first, first; \
	VPADDW     Y12, second, second

#define ADD_QUAD(n) \
	VPBROADCASTD (4*n)(R11), Y8;        \
	VPBROADCASTD (4*n)(R11)(R12*1), Y9; \
	ADD_PRODUCTS((128*n), Y0, Y4);      \
	ADD_PRODUCTS((128*n+32), Y1, Y5);   \
	ADD_PRODUCTS((128*n+64), Y2, Y6);   \
	ADD_PRODUCTS((128*n+96), Y3, Y7)

// Joining and packing interleave the halves of two registers, which VPERMQ undoes.
#define JOIN(low, high, biases) \
	VPHADDW high, low, low;  \
	VPERMQ  $0xD8, low, low; \
	VPADDW  biases, low, low

#define STORE_BYTES(low, high, place) \
	VPSRAW    $const_droppedBits, low, low;   \
	VPSRAW    $const_droppedBits, high, high; \
	VPACKSSWB high, low, low;                 \
	VPERMQ    $0xD8, low, low;                \
	VPMAXSB   Y15, low, low;                  \
	VMOVDQU   low, place

#define CLEAR(first, second) \
	VPXOR first, first, first; \
	VPXOR second, second, second

// func applyAVX2(j *job)
TEXT ·applyAVX2(SB), NOSPLIT, $0-8
	MOVQ    j+0(FP), AX
	MOVQ    job_out(AX), DI
	MOVQ    job_in(AX), SI
	MOVQ    job_biases(AX), BX
	MOVQ    job_windows(AX), CX
	MOVQ    job_inStride(AX), R12
	MOVQ    job_outStride(AX), R13
	MOVQ    job_weights(AX), R8
	MOVQ    job_weights+8(AX), R9
	ADDQ    R8, R9
	VMOVDQU (BX), Y13
	VMOVDQU 32(BX), Y14
	VPXOR   Y15, Y15, Y15

windows:
	CMPQ CX, $1
	JNE  start

	// A last window with no partner is its own.
	XORQ R12, R12
	XORQ R13, R13

start:
	CLEAR(Y0, Y4)
	CLEAR(Y1, Y5)
	CLEAR(Y2, Y6)
	CLEAR(Y3, Y7)
	MOVQ R8, R10
	MOVQ SI, R11

quads:
	ADD_QUAD(0)
	ADD_QUAD(1)
	ADDQ $8, R11
	ADDQ $256, R10
	CMPQ R10, R9
	JB   quads

	JOIN(Y0, Y1, Y13)
	JOIN(Y2, Y3, Y14)
	JOIN(Y4, Y5, Y13)
	JOIN(Y6, Y7, Y14)
	CMPB job_isHidden(AX), $0
	JEQ  words
	STORE_BYTES(Y0, Y2, (DI))
	STORE_BYTES(Y4, Y6, (DI)(R13*1))
	JMP  next

words:
	VMOVDQU Y0, (DI)
	VMOVDQU Y2, 32(DI)
	VMOVDQU Y4, (DI)(R13*1)
	VMOVDQU Y6, 32(DI)(R13*1)

next:
	LEAQ (SI)(R12*2), SI
	LEAQ (DI)(R13*2), DI
	SUBQ $2, CX
	JG   windows

	VZEROUPPER
	RET
