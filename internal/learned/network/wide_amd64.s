#include "go_asm.h"
#include "textflag.h"

// Four windows share each load of the weights. Each has two registers of sums for the even
// quads and two for the odd, so that no addition waits for the one before.
#define ADD_WINDOW(even, odd, a, b, c, d) \
	VPBROADCASTD even, Z20;   \
	VPBROADCASTD odd, Z21;    \
	VPDPBUSD     Z16, Z20, a; \
	VPDPBUSD     Z17, Z20, b; \
	VPDPBUSD     Z18, Z21, c; \
	VPDPBUSD     Z19, Z21, d

// JOIN leaves a window's sums in a, cut to 16 bits as on every other processor.
#define JOIN(a, b, c, d) \
	VPADDD       c, a, a;          \
	VPADDD       d, b, b;          \
	VPMOVDW      a, Y20;           \
	VPMOVDW      b, Y21;           \
	VINSERTI64X4 $1, Y21, Z20, a;  \
	VPADDW       Z22, a, a

#define STORE_BYTES(sums, place) \
	VPSRAW   $const_droppedBits, sums, sums; \
	VPMAXSW  Z23, sums, sums;                \
	VPMOVSWB sums, place

#define CLEAR(a, b, c, d) \
	VPXOR a, a, a; \
	VPXOR b, b, b; \
	VPXOR c, c, c; \
	VPXOR d, d, d

// func applyVNNI(j *job)
TEXT ·applyVNNI(SB), NOSPLIT, $0-8
	MOVQ      j+0(FP), AX
	MOVQ      job_biases(AX), BX
	VMOVDQU64 (BX), Z22
	VPXORD    Z23, Z23, Z23
	MOVQ      job_out(AX), DI
	MOVQ      job_in(AX), SI
	MOVQ      job_windows(AX), CX
	MOVQ      job_inStride(AX), R12
	MOVQ      job_outStride(AX), R13
	LEAQ      (R12)(R12*2), BX
	LEAQ      (R13)(R13*2), DX
	MOVQ      job_weights(AX), R8
	MOVQ      job_weights+8(AX), R9
	ADDQ      R8, R9

windows:
	CMPQ CX, $const_wideWindows
	JGE  start

	// The last few windows are made up to four with some that are done already.
	SUBQ R12, SI
	SUBQ R13, DI
	INCQ CX
	JMP  windows

start:
	CLEAR(X0, X1, X2, X3)
	CLEAR(X4, X5, X6, X7)
	CLEAR(X8, X9, X10, X11)
	CLEAR(X12, X13, X14, X15)
	MOVQ R8, R10
	MOVQ SI, R11

quads:
	VMOVDQU64 (R10), Z16
	VMOVDQU64 64(R10), Z17
	VMOVDQU64 128(R10), Z18
	VMOVDQU64 192(R10), Z19
	ADD_WINDOW((R11), 4(R11), Z0, Z1, Z2, Z3)
	ADD_WINDOW((R11)(R12*1), 4(R11)(R12*1), Z4, Z5, Z6, Z7)
	ADD_WINDOW((R11)(R12*2), 4(R11)(R12*2), Z8, Z9, Z10, Z11)
	ADD_WINDOW((R11)(BX*1), 4(R11)(BX*1), Z12, Z13, Z14, Z15)
	ADDQ      $8, R11
	ADDQ      $256, R10
	CMPQ      R10, R9
	JB        quads

	JOIN(Z0, Z1, Z2, Z3)
	JOIN(Z4, Z5, Z6, Z7)
	JOIN(Z8, Z9, Z10, Z11)
	JOIN(Z12, Z13, Z14, Z15)
	CMPB job_isHidden(AX), $0
	JEQ  words
	STORE_BYTES(Z0, (DI))
	STORE_BYTES(Z4, (DI)(R13*1))
	STORE_BYTES(Z8, (DI)(R13*2))
	STORE_BYTES(Z12, (DI)(DX*1))
	JMP  next

words:
	VMOVDQU64 Z0, (DI)
	VMOVDQU64 Z4, (DI)(R13*1)
	VMOVDQU64 Z8, (DI)(R13*2)
	VMOVDQU64 Z12, (DI)(DX*1)

next:
	LEAQ (SI)(R12*4), SI
	LEAQ (DI)(R13*4), DI
	SUBQ $const_wideWindows, CX
	JG   windows

	VZEROUPPER
	RET
