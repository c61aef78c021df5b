#include "go_asm.h"
#include "textflag.h"

// Two windows share each load of the weights. Y0 to Y3 hold the first's 32 sums, and Y4 to Y7 the second's.
#define ADD_PRODUCTS(offset, first, second) \
	VMOVDQU  offset(R10), Y10;  \
	VPMADDWD Y10, Y8, Y11;      \
	VPMADDWD Y10, Y9, Y12;      \
	VPADDD   Y11, first, first; \
	VPADDD   Y12, second, second

#define START(offset, first, second) \
	VMOVDQU offset(BX), first; \
	VMOVDQA first, second

// Packing interleaves the halves of two registers, which VPERMQ undoes.
#define STORE(low, high, place) \
	VPSRAD    $const_weightBits, low, low;   \
	VPSRAD    $const_weightBits, high, high; \
	VPACKSSDW high, low, low;                \
	VPERMQ    $0xD8, low, low;               \
	VPMAXSW   Y15, low, low;                 \
	VMOVDQU   low, place

// func applyAVX2(j *job)
TEXT ·applyAVX2(SB), NOSPLIT, $0-8
	MOVQ         j+0(FP), AX
	MOVQ         job_out(AX), DI
	MOVQ         job_in(AX), SI
	MOVQ         job_biases(AX), BX
	MOVQ         job_windows(AX), CX
	MOVQ         job_inStride(AX), R12
	MOVQ         job_outStride(AX), R13
	MOVQ         job_weights(AX), R8
	MOVQ         job_weights+8(AX), R9
	LEAQ         (R8)(R9*2), R9
	VPBROADCASTW job_floor(AX), Y15

windows:
	CMPQ CX, $1
	JNE  start

	// A last window with no partner is its own.
	XORQ R12, R12
	XORQ R13, R13

start:
	START(0, Y0, Y4)
	START(32, Y1, Y5)
	START(64, Y2, Y6)
	START(96, Y3, Y7)
	MOVQ R8, R10
	MOVQ SI, R11

pair:
	VPBROADCASTD (R11), Y8
	VPBROADCASTD (R11)(R12*2), Y9
	ADD_PRODUCTS(0, Y0, Y4)
	ADD_PRODUCTS(32, Y1, Y5)
	ADD_PRODUCTS(64, Y2, Y6)
	ADD_PRODUCTS(96, Y3, Y7)
	ADDQ         $4, R11
	ADDQ         $128, R10
	CMPQ         R10, R9
	JB           pair

	STORE(Y0, Y1, 0(DI))
	STORE(Y2, Y3, 32(DI))
	STORE(Y4, Y5, 0(DI)(R13*2))
	STORE(Y6, Y7, 32(DI)(R13*2))
	LEAQ (SI)(R12*4), SI
	LEAQ (DI)(R13*4), DI
	SUBQ $2, CX
	JG   windows

	VZEROUPPER
	RET
