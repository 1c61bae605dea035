package theta

import (
	"math"
	"math/rand/v2"
	"slices"

	"example.com/mwvc/instance"
	"example.com/mwvc/internal/meter"
)

// A dual holds the multipliers of one moment, as the matrix S of the package's comment.
// M is S without its last row and column. Entries are in units of the mean weight.
type dual struct {
	g, plain *instance.Graph // with the pairs, and without
	mean     float64
	y        []float32 // by arc
	d        []float64 // M's diagonal, before the shift
	border   []float64 // S's last row, without its corner
	along    []float64 // each u's part along e. With a 1 after it, this is nearly a null vector of S.
	base     float64   // the bound without S's corner and the shift

	mass  []float64 // follows d, to even out the spectrum
	shift float64   // times mass, is added to M's diagonal
	price float64   // about what a unit of shift adds to the bound, in the graph's weights

	forecast float64 // the bound if no shift were needed, in the graph's weights
	bound    float64 // and with the shift, once complete has been called
}

// dual chooses the diagonal under which the vectors are nearest to S's null space.
func (e *embedding) dual(m *meter.Meter) *dual {
	n := e.g.Vertices()
	s := &dual{
		g: e.g, plain: e.plain, mean: e.mean, y: make([]float32, len(e.edge)),
		d: make([]float64, n), border: make([]float64, n), along: make([]float64, n), mass: make([]float64, n),
	}
	for v := range int32(n) {
		half, along, around := float64(e.g.Weight[v])/e.mean/2, float64(e.vector(v)[0])-1, e.g.Neighbors(v)
		sum, d := 0.0, half*along
		for i, product := range e.products(v, &e.scratch[0]) {
			y := e.y[e.edges(v)[i]]
			s.y[int(e.g.Start[v])+i] = y
			sum, d = sum+float64(y), d-float64(y*(product-2*e.x(around[i])))
		}
		s.d[v], s.border[v], s.along[v] = d/2, (sum-half)/2, along
		s.base += half - sum/2 + d/2
		s.mass[v] = math.Abs(d) + 0.5
		s.price += s.mean * s.mass[v] * (1.1 - along*along) // The corner gives back most where x is near 0 or 1.
	}
	s.forecast = s.mean * (s.base - product(s.border, s.along))
	m.Spend(sweepWork(n, len(e.edge), e.rank))
	return s
}

// complete finds a shift and a corner that should make S positive definite, and so the bound.
// It takes at least so many steps for the least shift, and adds at least a margin, as a part
// of that. Its errors are meant to cost no more than slack.
func (s *dual) complete(m *meter.Meter, steps int, slack, margin float64) {
	var mass float64
	for _, each := range s.mass {
		mass += each
	}
	least, reserve := max(s.leastShift(m, steps, slack/2), 0), 4*margin*slack
	s.bound = math.Inf(1)
	// The corner grows without limit as M nears singularity, so a wider margin may be cheaper.
	for extra := margin * (least + 4*slack/s.price); extra < 1e3 && !m.Out(); extra *= 3 {
		shift := least + extra
		bound := s.mean*(s.base+shift*mass+s.corner(m, shift, slack/s.mean/64)) + reserve
		if bound > s.bound {
			return
		}
		if s.shift, s.bound = shift, bound; bound < s.forecast+1.2*shift*s.price+slack {
			return
		}
	}
}

// apply multiplies x by M with a shift, unless m has run out.
func (s *dual) apply(m *meter.Meter, out, x []float64, shift float64) bool {
	for v := range int32(len(x)) {
		var sum float64
		around := s.g.Neighbors(v)
		for i, y := range s.y[s.g.Start[v]:][:len(around)] {
			sum += float64(y) * x[around[i]]
		}
		out[v] = sum/2 + (s.d[v]+shift*s.mass[v])*x[v]
	}
	return m.Spend(4*len(x) + len(s.y)/3)
}

// The iterations below are judged after each stride of steps, and end after maxSteps.
const (
	stride   = 16
	maxSteps = 1024
)

// leastShift estimates it by Lanczos's method, which can only err low, and adds a guess
// at that error. After so many steps it goes on until the guess costs less than slack, or
// is a small part of the shift. Too few steps mistake M's many zero eigenvalues for the lowest.
func (s *dual) leastShift(m *meter.Meter, steps int, slack float64) float64 {
	n, random := len(s.d), rand.New(rand.NewPCG(0, 0))
	before, x, next, force := make([]float64, n), make([]float64, n), make([]float64, n), make([]float64, n)
	var square float64 // of next, by mass
	for v, mass := range s.mass {
		next[v] = random.NormFloat64() / math.Sqrt(mass)
		square += mass * next[v] * next[v]
	}
	var t tridiagonal
	for square > 1e-18 {
		norm := math.Sqrt(square)
		before, x, next = x, next, before
		for v := range x {
			x[v] /= norm
		}
		if !s.apply(m, force, x, 0) {
			break
		}
		diagonal := product(force, x)
		t, square = append(t, band{diagonal, norm}), 0
		for v, mass := range s.mass {
			next[v] = force[v]/mass - diagonal*x[v] - norm*before[v]
			square += mass * next[v] * next[v]
		}
		if len(t) >= steps && len(t)%stride == 0 {
			// The error falls with the square of the steps, or faster.
			shift := t.shift()
			doubt := (shift - t[:len(t)/2].shift()) / 3
			if s.price*doubt < slack || doubt*float64(steps) < 4*shift || len(t) >= maxSteps {
				return shift + doubt
			}
		}
	}
	return t.shift()
}

// corner returns the least corner for which S is semidefinite: the greatest value of
// -z'Mz - 2 border'z, with M shifted. It climbs by conjugate gradients until a stride
// gains less than enough, and returns infinity if the shift proves too small.
func (s *dual) corner(m *meter.Meter, shift, enough float64) float64 {
	n := len(s.d)
	residual, direction, force := make([]float64, n), make([]float64, n), make([]float64, n)
	s.apply(m, force, s.along, shift)
	value := -product(force, s.along) - 2*product(s.border, s.along)
	for v := range residual {
		residual[v] = -force[v] - s.border[v]
	}
	for step, mark, last := 1, value, 1.0; step < maxSteps; step++ {
		var square float64
		for v, r := range residual {
			square += r * r / s.mass[v]
		}
		for v, r := range residual {
			direction[v] = r/s.mass[v] + square/last*direction[v]
		}
		if square < 1e-24 || !s.apply(m, force, direction, shift) {
			break
		}
		length := square / product(force, direction)
		if !(length > 0) {
			return math.Inf(1)
		}
		for v, f := range force {
			residual[v] -= length * f
		}
		if value, last = value+length*square, square; step%stride == 0 {
			if value-mark < enough {
				break
			}
			mark = value
		}
	}
	return value
}

func product(a, b []float64) (sum float64) {
	for i, x := range a {
		sum += x * b[i]
	}
	return sum
}

// A tridiagonal matrix is symmetric. Beside joins a row to the one before.
type tridiagonal []band

type band struct{ diagonal, beside float64 }

// shift returns by bisection the least that makes t positive definite, if added to its diagonal.
func (t tridiagonal) shift() float64 {
	low, high := -1e6, 1e6
	for range 52 {
		middle, pivot := (low+high)/2, math.Inf(1)
		fails := slices.ContainsFunc(t, func(row band) bool {
			pivot = row.diagonal + middle - row.beside*row.beside/pivot
			return !(pivot > 0)
		})
		if fails {
			low = middle
		} else {
			high = middle
		}
	}
	return high
}
