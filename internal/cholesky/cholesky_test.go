package cholesky

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"example.com/mwvc/internal/pool"
)

type kernel struct {
	name     string
	subtract func(c *[width][height]float64, a, b strip, row int)
}

var kernels = []kernel{{"plain", subtractPlain}}

func (k kernel) use(t testing.TB) {
	before := subtract
	subtract = k.subtract
	t.Cleanup(func() { subtract = before })
}

func onEachKernel(t *testing.T, test func(*testing.T, *rand.Rand)) {
	for _, k := range kernels {
		t.Run(k.name, func(t *testing.T) {
			k.use(t)
			test(t, rand.New(rand.NewPCG(1, 2)))
		})
	}
}

func blank(n, core int) *Matrix {
	return &Matrix{Diagonal: make([]int64, n), Below: make([][]Entry, n), Core: core}
}

// singular returns a connected graph's Laplacian, with large weights and the signs of
// some rows and columns flipped. It is semidefinite, with a null vector of 1s and -1s.
func singular(r *rand.Rand, n, core int, density float64) *Matrix {
	a, signs := blank(n, core), make([]int64, n)
	for j := range signs {
		signs[j] = 2*r.Int64N(2) - 1
	}
	for j := range n {
		for i := j + 1; i < n; i++ {
			if i == j+1 || r.Float64() < density {
				w := (MaxEntry/4 + r.Int64N(MaxEntry/4)) / int64(n)
				a.Below[j] = append(a.Below[j], Entry{int32(i), -w * signs[i] * signs[j]})
				a.Diagonal[i] += w
				a.Diagonal[j] += w
			}
		}
	}
	return a
}

func TestKernelsAgreeWithTheDefinition(t *testing.T) {
	onEachKernel(t, func(t *testing.T, r *rand.Rand) {
		draw := func(columns int) strip {
			s := make(strip, columns)
			for k := range columns * height {
				s[k/height][k%height] = float64(r.IntN(2001) - 1000)
			}
			return s
		}
		for depth := 1; depth < 30; depth++ {
			a, b, c, row := draw(depth), draw(depth), [width][height]float64(draw(width)), width*(depth%3)
			want := c
			for k := range depth {
				for at := range width * height {
					want[at/height][at%height] -= a[k][at%height] * b[k][row+at/height]
				}
			}
			if subtract(&c, a, b, row); c != want {
				t.Fatalf("wrong at depth %d", depth)
			}
		}
	})
}

func TestIndefiniteByOneIsRefused(t *testing.T) {
	onEachKernel(t, func(t *testing.T, r *rand.Rand) {
		for _, size := range [][2]int{{2, 0}, {2, 2}, {9, 4}, {24, 24}, {25, 25}, {100, 0}, {100, 49}, {250, 193}, {450, 420}} {
			for trial := range 2 + 400/size[0] {
				a, p := singular(r, size[0], size[1], 0.1), Prover{Pool: func() *pool.Pool { return pool.New(1 + trial%3) }}
				for range 2 {
					if err := p.Prove(t.Context(), a); err != ErrIndefinite {
						t.Fatalf("size %v: got %v", size, err)
					}
					a.Diagonal[r.IntN(size[0])]--
				}
				for j := range a.Diagonal {
					a.Diagonal[j] += 3 + int64(2*Shift(size[0])*float64(a.Diagonal[j]))
				}
				if err := p.Prove(t.Context(), a); err != nil {
					t.Fatalf("size %v, with twice the shift to spare: %v", size, err)
				}
			}
		}
	})
}

func TestRoundingFoolsAFactorisationWithoutTheShift(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		a := singular(r, 30, 20, 1)
		a.Diagonal[0]--
		f := factorisation{ctx: t.Context(), a: a, keep: 1}
		if f.eliminateSparse() == nil && f.eliminateCore(f.gatherCore()) == nil {
			return
		}
	}
	t.Error("these matrices are too easy to test the shift")
}

func TestWhatPassesAsPortablePassesOnEveryKernel(t *testing.T) {
	a := singular(rand.New(rand.NewPCG(1, 2)), 80, 60, 0.2)
	for (Prover{Portable: true}).Prove(t.Context(), a) != nil {
		a.Diagonal[0] += 1000
	}
	a.Diagonal[0] -= 1000
	onEachKernel(t, func(t *testing.T, _ *rand.Rand) {
		if err := (Prover{}).Prove(t.Context(), a); err != nil {
			t.Error(err)
		}
	})
}

// definite decides by elimination in rational numbers.
func definite(a *Matrix) bool {
	n := len(a.Diagonal)
	m := make([]big.Rat, n*n)
	for j, column := range a.Below {
		m[j*n+j].SetInt64(a.Diagonal[j])
		for _, e := range column {
			m[int(e.Row)*n+j].SetInt64(e.Value)
		}
	}
	for k := range n {
		if m[k*n+k].Sign() <= 0 {
			return false
		}
		for i := k + 1; i < n; i++ {
			for j := k + 1; j <= i; j++ {
				x := new(big.Rat).Mul(&m[i*n+k], &m[j*n+k])
				m[i*n+j].Sub(&m[i*n+j], x.Quo(x, &m[k*n+k]))
			}
		}
	}
	return true
}

func TestAgreesWithExactArithmetic(t *testing.T) {
	onEachKernel(t, func(t *testing.T, r *rand.Rand) {
		passed := 0
		for range 300 {
			n := 1 + r.IntN(12)
			a := blank(n, r.IntN(n+1))
			for j := range n {
				a.Diagonal[j] = 500 + r.Int64N(600*int64(n))
				for i := j + 1; i < n; i++ {
					if r.IntN(2) == 0 {
						a.Below[j] = append(a.Below[j], Entry{int32(i), r.Int64N(2001) - 1000})
					}
				}
			}
			err := Prover{}.Prove(t.Context(), a)
			if (err == nil) != definite(a) {
				t.Fatalf("%v: got %v", a, err)
			}
			if err == nil {
				passed++
			}
		}
		if passed < 50 || passed > 250 {
			t.Errorf("%d of 300 are definite, which tests only one side", passed)
		}
	})
}

func TestUnderflowChangesNoVerdict(t *testing.T) {
	// Along this ring the last row's entries shrink by 2^-50 a column, through the
	// subnormal numbers to 0. The verdict hangs on the last two rows.
	const n, large = 60, 1 << 50
	onEachKernel(t, func(t *testing.T, _ *rand.Rand) {
		for _, core := range []int{0, 45, n} {
			for _, last := range []int64{large, large + large>>30} {
				a := blank(n, core)
				for j := range n - 1 {
					a.Diagonal[j], a.Below[j] = large, []Entry{{int32(j + 1), 1}}
				}
				a.Below[0] = append(a.Below[0], Entry{n - 1, 1})
				a.Below[n-2][0].Value, a.Diagonal[n-1] = large, last
				if err := (Prover{}).Prove(t.Context(), a); (err == nil) != (last > large) {
					t.Errorf("core %d, last entry %d: got %v", core, last, err)
				}
			}
		}
	})
}

func TestOverflowAndNaNReachAPivot(t *testing.T) {
	onEachKernel(t, func(t *testing.T, r *rand.Rand) {
		const n = 220
		for _, poison := range []float64{math.NaN(), math.Inf(1), math.Inf(-1), 1e200} {
			for range 10 {
				a := blank(n, n)
				for j := range n {
					a.Diagonal[j] = 1
				}
				f := factorisation{ctx: t.Context(), a: a, keep: 1, tails: make([][]span, n)}
				core, i := f.gatherCore(), 1+r.IntN(n-1)
				core[i/height][r.IntN(i)][i%height] = poison
				if err := f.eliminateCore(core); err != ErrIndefinite {
					t.Fatalf("%v in row %d: got %v", poison, i, err)
				}
			}
		}
	})
}

func TestLimits(t *testing.T) {
	star := blank(1000, 0) // The centre comes first, and so fills in everything.
	for j := range star.Diagonal {
		star.Diagonal[j] = 1000
		if j > 0 {
			star.Below[0] = append(star.Below[0], Entry{int32(j), 1})
		}
	}
	for _, c := range []struct {
		a    *Matrix
		want error
	}{
		{blank(MaxRows+1, 0), ErrRows},
		{blank(300, 257), ErrCore},
		{blank(3, 4), ErrCore},
		{blank(3, 3), ErrIndefinite},
		{star, ErrFill},
		{&Matrix{[]int64{MaxEntry + 1}, [][]Entry{nil}, 0}, ErrRange},
		{&Matrix{[]int64{1, 1}, [][]Entry{{{1, math.MinInt64}}, nil}, 0}, ErrRange},
		{&Matrix{[]int64{MaxEntry}, [][]Entry{nil}, 0}, nil},
	} {
		if err := (Prover{}).Prove(t.Context(), c.a); err != c.want {
			t.Errorf("%d rows: got %v, want %v", len(c.a.Diagonal), err, c.want)
		}
	}
}

func dominant(n, core int, density float64) *Matrix {
	a := singular(rand.New(rand.NewPCG(1, 2)), n, core, density)
	for j := range n {
		a.Diagonal[j] += a.Diagonal[j] / 2
	}
	return a
}

func TestAnEndedContextIsNeverAProof(t *testing.T) {
	a := dominant(420, 400, 0.05)
	for stopAt := 1; ; stopAt++ {
		ctx, cancel := context.WithCancel(t.Context())
		calls := 0
		err := Prover{Pool: func() *pool.Pool { return pool.New(2) }, Progress: func(int64) {
			if calls++; calls == stopAt {
				cancel()
			}
		}}.Prove(ctx, a)
		cancel()
		if calls < stopAt && err == nil {
			return
		}
		if !errors.Is(err, context.Canceled) {
			t.Fatalf("stopped at report %d: got %v", stopAt, err)
		}
	}
}

// BenchmarkCore factorises a dense core on one thread. Its rate counts n^3/3
// operations, as is usual for LAPACK's dpotrf.
func BenchmarkCore(b *testing.B) {
	for _, n := range []int{1000, 5000} {
		a := dominant(n, n, 20/float64(n))
		for _, k := range kernels {
			b.Run(fmt.Sprint(n, "/", k.name), func(b *testing.B) {
				k.use(b)
				for b.Loop() {
					if err := (Prover{}).Prove(b.Context(), a); err != nil {
						b.Fatal(err)
					}
				}
				b.ReportMetric(math.Pow(float64(n), 3)/3*float64(b.N)/float64(b.Elapsed().Nanoseconds()), "Gflop/s")
			})
		}
	}
}
