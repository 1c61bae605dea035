//go:build !purego

package branch

import "golang.org/x/sys/cpu"

func init() {
	if cpu.X86.HasAVX2 && cpu.X86.HasFMA {
		addMultiple = addMultipleAVX2
		eliminate = eliminateAVX2
	}
}

//go:noescape
func addMultipleAVX2(sum, column []float64, factor float64)

//go:noescape
func eliminateAVX2(sum, column, pivot []float64, factor float64)
