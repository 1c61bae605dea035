// Package radix sorts by integer keys, in linear time.
package radix

import (
	"cmp"
	"math"
	"math/bits"
	"slices"
)

const (
	// digitBits makes a table of counts that stays in the first-level cache.
	digitBits = 11
	// fewKeys do not repay such tables.
	fewKeys = 128
)

// Words sorts words by the bits that are set in key, and keeps the order of ties. Any other bits
// above the lowest of those must be the same in all words. It uses spare, which must be as
// long, and returns the one of the two that has the result, and the other.
func Words[W ~int32 | ~uint64](words, spare []W, key W) (sorted, other []W) {
	spare = spare[:len(words)]
	rest := uint64(key)
	if key < 0 {
		rest = uint64(uint32(key)) // Words have no sign.
	}
	if len(words) <= fewKeys {
		slices.SortStableFunc(words, func(a, b W) int { return cmp.Compare(uint64(a)&rest, uint64(b)&rest) })
		return words, spare
	}
	for rest != 0 {
		shift := uint(bits.TrailingZeros64(rest))
		deal(words, spare, shift)
		words, spare = spare, words
		rest &^= (1<<digitBits - 1) << shift
	}
	return words, spare
}

// deal copies words in the order of one digit.
func deal[W ~int32 | ~uint64](from, to []W, shift uint) {
	const digits = 1 << digitBits
	var next [digits]int32
	for _, word := range from {
		next[uint64(word)>>(shift&63)%digits]++
	}
	var sum int32
	for digit, count := range next {
		next[digit] = sum
		sum += count
	}
	for _, word := range from {
		digit := uint64(word) >> (shift & 63) % digits
		to[next[digit]] = word
		next[digit]++
	}
}

// An Item is a vertex with the key that it is sorted by.
type Item struct {
	Key    uint64
	Vertex int32
}

// Sort sorts by rising key, and keeps the order of ties.
func Sort(items []Item) {
	if len(items) <= fewKeys {
		slices.SortStableFunc(items, func(a, b Item) int { return cmp.Compare(a.Key, b.Key) })
		return
	}
	// A word is half of a key, above the item's index. The lower halves are sorted first.
	words := make([]uint64, len(items))
	spare := make([]uint64, len(items))
	var varying uint64
	for i, item := range items {
		varying |= item.Key ^ items[0].Key
		words[i] = uint64(i)
	}
	for _, shift := range [...]uint{0, 32} {
		key := varying >> shift << 32
		if key == 0 {
			continue
		}
		for i, word := range words {
			index := word & math.MaxUint32
			words[i] = items[index].Key>>shift<<32 | index
		}
		words, spare = Words(words, spare, key)
	}
	unsorted := slices.Clone(items)
	for i, word := range words {
		items[i] = unsorted[word&math.MaxUint32]
	}
}
