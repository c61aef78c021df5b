#include "go_asm.h"
#include "textflag.h"

// Go's assembler has no names for these. They take the numbers of vector registers.
// SMLAL adds to eight sums the products of the lower or the upper halves of two registers of bytes.
#define SMLAL(sums, weights, input, upper) WORD $(0x0E208000 | (upper)<<30 | (input)<<16 | (weights)<<5 | (sums))
// SQSHRN shifts eight sums down and saturates them, into the lower or the upper half of a register.
#define SQSHRN(into, sums, upper) WORD $(0x0F009400 | (upper)<<30 | (16-const_droppedBits)<<16 | (sums)<<5 | (into))
#define SMAX_WITH_V14(values) WORD $(0x4E206400 | 14<<16 | (values)<<5 | (values))

#define ADD_INPUT(low, high, n) \
	SMLAL(low, 16+n, 20+n, 0); \
	SMLAL(high, 16+n, 20+n, 1)

// VLD4 parts the weights of sixteen outputs into those of each input of the quad, which V20 to V23 hold.
#define ADD_PRODUCTS(low, high) \
	VLD4.P 64(R10), [V16.B16, V17.B16, V18.B16, V19.B16]; \
	ADD_INPUT(low, high, 0);                              \
	ADD_INPUT(low, high, 1);                              \
	ADD_INPUT(low, high, 2);                              \
	ADD_INPUT(low, high, 3)

#define PACK(into, low, high) \
	SQSHRN(into, low, 0);  \
	SQSHRN(into, high, 1); \
	SMAX_WITH_V14(into)

// func applyBlock(j *job)
TEXT ·applyBlock(SB), NOSPLIT, $0-8
	MOVD  j+0(FP), R0
	MOVD  job_out(R0), R1
	MOVD  job_in(R0), R2
	MOVD  job_biases(R0), R3
	MOVD  job_windows(R0), R4
	MOVD  job_inStride(R0), R5
	MOVD  job_outStride(R0), R6
	MOVBU job_isHidden(R0), R7
	MOVD  job_weights(R0), R8
	MOVD  job_weights+8(R0), R9
	ADD   R8, R9, R9
	VEOR  V14.B16, V14.B16, V14.B16

window:
	// V0 to V3 hold the block's 32 sums.
	VLD1 (R3), [V0.H8, V1.H8, V2.H8, V3.H8]
	MOVD R8, R10
	MOVD R2, R11

quads:
	VLD4R (R11), [V20.B16, V21.B16, V22.B16, V23.B16]
	ADD   $4, R11
	ADD_PRODUCTS(0, 1)
	ADD_PRODUCTS(2, 3)
	CMP   R9, R10
	BLO   quads

	CBZ  R7, words
	PACK(16, 0, 1)
	PACK(17, 2, 3)
	VST1 [V16.B16, V17.B16], (R1)
	B    next

words:
	VST1 [V0.H8, V1.H8, V2.H8, V3.H8], (R1)

next:
	ADD  R5, R2, R2
	ADD  R6, R1, R1
	SUBS $1, R4, R4
	BNE  window
	RET
