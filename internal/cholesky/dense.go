package cholesky

import "slices"

// The core is kept in strips of height rows, each column by column up to its last
// row's diagonal. That is how subtract reads its operands, so nothing is ever packed.
const (
	height = 24 // three vectors of AVX-512
	width  = 8  // the columns that one call of subtract updates
	tile   = 8  // strips to a side of a tile; three tiles fit in 1 MiB of cache
)

// waveTiles is what each thread updates between two reports of progress. Fewer
// would have the threads wait for each other more often.
const waveTiles = 2

type strip [][height]float64

// gatherCore returns what the sparse columns leave of the core, filled up to whole
// strips with the identity. It is incomplete if the context has ended.
func (f *factorisation) gatherCore() []strip {
	n := len(f.a.Diagonal)
	first := n - f.a.Core
	core := make([]strip, (f.a.Core+height-1)/height)
	f.each(len(core), func(s int) int64 {
		core[s] = make(strip, (s+1)*height)
		return 0
	})
	for top := 0; top < len(core); top += tile {
		f.each(min(tile, len(core)-top), func(i int) (work int64) {
			column := make([]float64, first+len(core)*height)
			for j := (top + i) * height; j < (top+i+1)*height && f.ctx.Err() == nil; j++ {
				if first+j < n {
					work += f.reduce(first+j, column)
				} else {
					column[first+j] = 1
				}
				for s := top + i; s < len(core); s++ {
					core[s][j] = [height]float64(column[first+s*height:])
				}
				clear(column[first+j:])
				work += SparseCost * int64(len(core)*height-j)
			}
			return work
		})
	}
	return core
}

// eliminateCore factorises the core in place, one tile's width of columns at a time.
func (f *factorisation) eliminateCore(core []strip) error {
	for top := 0; top < len(core) && f.ctx.Err() == nil; top += tile {
		heads, rest := core[top:min(top+tile, len(core))], core[top:]
		done := top * height
		for wave := range slices.Chunk(rest, tile*waveTiles*f.threads().Threads()) {
			f.each((len(wave)+tile-1)/tile, func(i int) int64 {
				return f.update(wave[i*tile:min((i+1)*tile, len(wave))], heads, done)
			})
		}
		for i, s := range heads {
			if !finish(s, heads[:i+1], done) && f.ctx.Err() == nil {
				return ErrIndefinite
			}
		}
		rest = rest[len(heads):]
		f.each(len(rest), func(i int) int64 {
			finish(rest[i], heads, done)
			return height * (tile * height) * (tile * height)
		})
	}
	return f.ctx.Err()
}

// update takes the first done columns of the factor off one tile: that in the rows
// of strips, and in the columns that have their diagonal in heads.
func (f *factorisation) update(strips, heads []strip, done int) (work int64) {
	const depth = tile * height
	for k := 0; k < done && f.ctx.Err() == nil; k += depth {
		for _, s := range strips {
			for j := 0; j < len(heads)*height && done+j < len(s); j += width {
				subtract((*[width][height]float64)(s[done+j:]), s[k:k+depth], heads[j/height][k:k+depth], j%height)
				work += width * height * depth
			}
		}
	}
	return work
}

// finish turns the updated columns of s into those of the factor. The heads must be
// finished, but for the last if that is s. It reports whether its pivots were positive.
func finish(s strip, heads []strip, done int) bool {
	for j := done; j < done+len(heads)*height; j += width {
		head := heads[(j-done)/height]
		if j > done {
			subtract((*[width][height]float64)(s[j:]), s[done:j], head[done:j], j%height)
		}
		for c := j; c < j+width; c++ {
			column, row := &s[c], c%height
			for k := j; k < c; k++ {
				earlier, factor := &s[k], head[k][row]
				for i := range column {
					column[i] -= factor * earlier[i]
				}
			}
			pivot := head[c][row]
			if len(head) == len(s) {
				var positive bool
				if pivot, positive = root(pivot); !positive {
					return false
				}
				clear(column[:row]) // Above the diagonal; no entry of the factor depends on it.
			}
			for i := range column {
				column[i] /= pivot
			}
			if len(head) == len(s) {
				column[row] = pivot
			}
		}
	}
	return true
}

// subtract takes the sum over k of a[k][i] * b[k][row+j] off each c[j][i].
// The strips a and b have one length, which is not 0.
var subtract = subtractPlain

func subtractPlain(c *[width][height]float64, a, b strip, row int) {
	b = b[:len(a)]
	for j := 0; j < width; j += 2 {
		for i := 0; i < height; i += 4 {
			var p0, p1, p2, p3, q0, q1, q2, q3 float64
			for k := range a {
				x, y := (*[4]float64)(a[k][i:]), (*[2]float64)(b[k][row+j:])
				p0, p1, p2, p3 = p0+x[0]*y[0], p1+x[1]*y[0], p2+x[2]*y[0], p3+x[3]*y[0]
				q0, q1, q2, q3 = q0+x[0]*y[1], q1+x[1]*y[1], q2+x[2]*y[1], q3+x[3]*y[1]
			}
			p, q := (*[4]float64)(c[j][i:]), (*[4]float64)(c[j+1][i:])
			p[0], p[1], p[2], p[3] = p[0]-p0, p[1]-p1, p[2]-p2, p[3]-p3
			q[0], q[1], q[2], q[3] = q[0]-q0, q[1]-q1, q[2]-q2, q[3]-q3
		}
	}
}
