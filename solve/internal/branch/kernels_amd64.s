//go:build !purego

#include "textflag.h"

// func addMultipleAVX2(sum, column []float64, factor float64)
TEXT ·addMultipleAVX2(SB), NOSPLIT, $0-56
	MOVQ         sum_base+0(FP), DI
	MOVQ         sum_len+8(FP), CX
	MOVQ         column_base+24(FP), SI
	VBROADCASTSD factor+48(FP), Y0
	SHLQ         $3, CX
	XORQ         AX, AX

chunk:
	VMOVUPD     (DI)(AX*1), Y1
	VMOVUPD     32(DI)(AX*1), Y2
	VFMADD231PD (SI)(AX*1), Y0, Y1
	VFMADD231PD 32(SI)(AX*1), Y0, Y2
	VMOVUPD     Y1, (DI)(AX*1)
	VMOVUPD     Y2, 32(DI)(AX*1)
	ADDQ        $64, AX
	CMPQ        AX, CX
	JB          chunk

	VZEROUPPER
	RET

// func eliminateAVX2(sum, column, pivot []float64, factor float64)
TEXT ·eliminateAVX2(SB), NOSPLIT, $0-80
	MOVQ         sum_base+0(FP), DI
	MOVQ         sum_len+8(FP), CX
	MOVQ         column_base+24(FP), SI
	MOVQ         pivot_base+48(FP), DX
	VBROADCASTSD factor+72(FP), Y0
	SHLQ         $3, CX
	XORQ         AX, AX

chunk:
	VMOVUPD      (SI)(AX*1), Y1
	VMOVUPD      32(SI)(AX*1), Y2
	VMOVUPD      (DI)(AX*1), Y3
	VMOVUPD      32(DI)(AX*1), Y4
	VFMADD231PD  Y1, Y0, Y3
	VFMADD231PD  Y2, Y0, Y4
	VFNMADD231PD (DX)(AX*1), Y0, Y1
	VFNMADD231PD 32(DX)(AX*1), Y0, Y2
	VMOVUPD      Y3, (DI)(AX*1)
	VMOVUPD      Y4, 32(DI)(AX*1)
	VMOVUPD      Y1, (SI)(AX*1)
	VMOVUPD      Y2, 32(SI)(AX*1)
	ADDQ         $64, AX
	CMPQ         AX, CX
	JB           chunk

	VZEROUPPER
	RET
