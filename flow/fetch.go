package flow

// On a large graph nearly every step misses the cache, and a miss that must wait for another
// costs ten to twenty times as much as one among many side by side. So searches go in batches,
// and first read what a batch will need, in loops whose steps do not depend on each other.

// keep makes the compiler keep the reads that a sum was made of.
//
//go:noinline
func keep(int32) {}

// fetchRows fetches the beginnings of some vertices' rows.
func fetchRows(start, head, vertices []int32) {
	var sum int32
	for _, v := range vertices {
		sum += start[v]
	}
	for _, v := range vertices {
		if first := start[v]; int(first) < len(head) {
			sum += head[first]
		}
	}
	keep(sum)
}
