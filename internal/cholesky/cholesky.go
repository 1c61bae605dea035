package cholesky

import (
	"context"
	"errors"
	"math"
	"sync/atomic"

	"example.com/mwvc/internal/pool"
)

// Limits, which docs/certificate.md states.
const (
	MaxEntry = 1 << 53 // integers up to this size are exact as floats
	MaxRows  = 1 << 17 // keeps the shift under 2^-17
	MaxCore  = 1 << 14 // takes 1 GiB
)

// CoreLimit returns the most rows in the core of a matrix with so many entries below its diagonal.
func CoreLimit(entries int) int { return min(MaxCore, 256+entries/4) }

// FillLimit returns the most entries below the diagonal in the sparse columns of its factor.
func FillLimit(entries int) int { return min(1<<25, 64*entries) }

// The reasons for which a matrix is refused.
var (
	ErrIndefinite = errors.New("the matrix is not shown to be positive definite")
	ErrRange      = errors.New("an entry of the matrix is past the limit of 2^53")
	ErrRows       = errors.New("the matrix is past the limit of 131,072 rows")
	ErrCore       = errors.New("the dense core is past its limit, which is 16,384 rows at most")
	ErrFill       = errors.New("the sparse columns are past the limit on fill")
)

// An Entry is one number in a column.
type Entry struct {
	Row   int32
	Value int64
}

// A Matrix is symmetric, and given by its lower triangle.
type Matrix struct {
	Diagonal []int64
	Below    [][]Entry // by column, with no row twice
	Core     int       // how many of the last rows to treat as dense
}

// A Prover says how to run a factorisation. The zero Prover uses the context's pool.
type Prover struct {
	// Pool, unless nil, returns the threads for the next loop, in place of the context's.
	// They may differ after each pause.
	Pool func() *pool.Pool
	// Portable triples the shift. A matrix that passes so has room for any rounding,
	// and passes without Portable on every processor.
	Portable bool
	// Progress, unless nil, is told of the work done, in dense multiply-adds. It is
	// called on the caller's goroutine while no other is at work, so it may pause.
	Progress func(work int64)
}

// SparseCost is about how many dense multiply-adds take as long as a sparse one.
const SparseCost = 24

// Shift returns the share of the diagonal that pays for rounding in a matrix of n rows.
func Shift(n int) float64 { return float64(n+1) * float64(n+1) * 0x1p-52 }

// Prove returns nil only if a is positive definite. It returns ctx's error if that ends first.
func (p Prover) Prove(ctx context.Context, a *Matrix) error {
	if err := a.withinLimits(); err != nil {
		return err
	}
	f := factorisation{Prover: p, ctx: ctx, a: a, keep: 1 - Shift(len(a.Diagonal))}
	if p.Portable {
		f.keep = 1 - 3*Shift(len(a.Diagonal))
	}
	if err := f.eliminateSparse(); err != nil {
		return err
	}
	return f.eliminateCore(f.gatherCore())
}

func (a *Matrix) entries() (count int) {
	for _, column := range a.Below {
		count += len(column)
	}
	return count
}

// CheckSize returns the error that Prove would for the mere size of a matrix.
func CheckSize(rows, entries, core int) error {
	if rows > MaxRows {
		return ErrRows
	}
	if core < 0 || core > min(rows, CoreLimit(entries)) {
		return ErrCore
	}
	return nil
}

func (a *Matrix) withinLimits() error {
	if err := CheckSize(len(a.Diagonal), a.entries(), a.Core); err != nil {
		return err
	}
	for j, column := range a.Below {
		if a.Diagonal[j] <= 0 {
			return ErrIndefinite
		}
		if a.Diagonal[j] > MaxEntry {
			return ErrRange
		}
		for _, e := range column {
			if e.Value < -MaxEntry || e.Value > MaxEntry {
				return ErrRange
			}
		}
	}
	return nil
}

type factorisation struct {
	Prover
	ctx  context.Context
	a    *Matrix
	keep float64 // the share of the diagonal that is factorised

	// The sparse columns of the factor, end to end, each with its rows ascending.
	rows   []int32
	values []float64
	tails  [][]span // for each row, the columns that have it, from that row on
}

type span struct{ from, to int32 }

// root returns the square root of a pivot, and whether that is positive. Each
// entry of the factor has its square taken off a later pivot, so this is also
// the test that none has overflowed or is NaN.
func root(pivot float64) (float64, bool) { return math.Sqrt(pivot), pivot > 0 }

func (f *factorisation) report(work int64) {
	if f.Progress != nil {
		f.Progress(work)
	}
}

// each runs the tasks 0 to count-1 on all threads, and reports the work that they
// return. It leaves some undone if the context ends.
func (f *factorisation) each(count int, task func(i int) int64) {
	var work atomic.Int64
	f.threads().For(count, func(_, i int) {
		if f.ctx.Err() == nil {
			work.Add(task(i))
		}
	})
	f.report(work.Load())
}

func (f *factorisation) threads() *pool.Pool {
	if f.Pool != nil {
		return f.Pool()
	}
	return pool.Of(f.ctx)
}
