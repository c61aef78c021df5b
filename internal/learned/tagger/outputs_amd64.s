#include "go_asm.h"
#include "textflag.h"

// Each output's role. The two cuts have none, and get the worst score instead.
DATA  roles<>+0(SB)/8, $0x00010000FFFFFFFF
DATA  roles<>+8(SB)/8, $0x0005000400030002
DATA  roles<>+16(SB)/8, $0x0009000800070006
DATA  roles<>+24(SB)/8, $0x000D000C000B000A
GLOBL roles<>(SB), RODATA|NOPTR, $32

#define SPREAD(value, low, whole) \
	MOVL         value, AX; \
	VMOVD        AX, low;   \
	VPBROADCASTW low, whole

// func readAVX2(marks []Mark, all []outputs)
TEXT ·readAVX2(SB), NOSPLIT, $0-48
	MOVQ    marks_base+0(FP), DI
	MOVQ    marks_len+8(FP), CX
	MOVQ    all_base+24(FP), SI
	VMOVDQU roles<>(SB), Y8
	SPREAD($0x7FFF, X9, Y9)
	SPREAD($15, X10, Y10)
	SPREAD($0x8181, X11, Y11)

mark:
	// X2 and X3 get the better and the worse of each two scores.
	VPXOR        (SI), Y9, Y0
	VPANDN       Y0, Y10, Y0
	VPOR         Y8, Y0, Y0
	VEXTRACTI128 $1, Y0, X1
	VPMINUW      X0, X1, X2
	VPMAXUW      X0, X1, X3

	// X4 gets the best, and X5 the second.
	VPHMINPOSUW  X2, X4
	VPBROADCASTW X4, X4
	VPCMPEQW     X4, X2, X5
	VPBLENDVB    X5, X3, X2, X5
	VPHMINPOSUW  X5, X5

	// X6 gets the role and the lead, and X7 the cuts before them.
	VPAND      X10, X4, X6
	VPANDN     X4, X10, X4
	VPSUBW     X4, X5, X5
	VPSRLW     $const_oddsBits, X5, X5
	VPUNPCKLWD X5, X6, X6
	VMOVD      (SI), X7
	VPSRAW     $const_oddsBits, X7, X7
	VPUNPCKLDQ X6, X7, X7
	VPACKSSWB  X7, X7, X7
	VPMAXSB    X11, X7, X7
	VMOVD      X7, (DI)

	ADDQ $64, SI
	ADDQ $4, DI
	DECQ CX
	JNZ  mark

	VZEROUPPER
	RET
