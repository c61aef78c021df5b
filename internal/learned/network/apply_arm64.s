#include "go_asm.h"
#include "textflag.h"

// Go's assembler has no names for these. They take the numbers of vector registers.
// SMLAL adds to four sums the products of the lower or the upper half of some weights with one lane of V15.
#define SMLAL(sums, weights, upper, lane) WORD $(0x0F402000 | (upper)<<30 | (lane)<<20 | 15<<16 | (weights)<<5 | (sums))
// SQSHRN shifts four sums down and saturates them, into the lower or the upper half of a register.
#define SQSHRN(into, sums, upper) WORD $(0x0F009400 | (upper)<<30 | (32-const_weightBits)<<16 | (sums)<<5 | (into))
#define SMAX_WITH_V14(values) WORD $(0x4E606400 | 14<<16 | (values)<<5 | (values))

// VLD2 parts the weights of eight outputs into those of the pair's first input, and those of its second.
#define ADD_PRODUCTS(low, high) \
	VLD2.P 32(R10), [V16.H8, V17.H8]; \
	SMLAL(low, 16, 0, 0);             \
	SMLAL(high, 16, 1, 0);            \
	SMLAL(low, 17, 0, 1);             \
	SMLAL(high, 17, 1, 1)

#define PACK(into, low, high) \
	SQSHRN(into, low, 0);  \
	SQSHRN(into, high, 1); \
	SMAX_WITH_V14(into)

// func applyBlock(j *job)
TEXT ·applyBlock(SB), NOSPLIT, $0-8
	MOVD j+0(FP), R0
	MOVD job_out(R0), R1
	MOVD job_in(R0), R2
	MOVD job_biases(R0), R3
	ADD  $64, R3, R7
	MOVD job_windows(R0), R4
	MOVD job_inStride(R0), R5
	MOVD job_outStride(R0), R6
	MOVD job_weights(R0), R8
	MOVD job_weights+8(R0), R9
	ADD  R9<<1, R8, R9
	MOVH job_floor(R0), R12
	VDUP R12, V14.H8

window:
	// V0 to V7 hold the block's 32 sums.
	VLD1 (R3), [V0.S4, V1.S4, V2.S4, V3.S4]
	VLD1 (R7), [V4.S4, V5.S4, V6.S4, V7.S4]
	MOVD R8, R10
	MOVD R2, R11

pair:
	FMOVS.P 4(R11), F15
	ADD_PRODUCTS(0, 1)
	ADD_PRODUCTS(2, 3)
	ADD_PRODUCTS(4, 5)
	ADD_PRODUCTS(6, 7)
	CMP     R9, R10
	BLO     pair

	PACK(16, 0, 1)
	PACK(17, 2, 3)
	PACK(18, 4, 5)
	PACK(19, 6, 7)
	VST1 [V16.H8, V17.H8, V18.H8, V19.H8], (R1)
	ADD  R5<<1, R2, R2
	ADD  R6<<1, R1, R1
	SUBS $1, R4, R4
	BNE  window
	RET
