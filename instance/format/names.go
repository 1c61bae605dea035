package format

import (
	"encoding/binary"
	"hash/maphash"
	"math/bits"
	"math/rand/v2"
	"slices"
	"strings"
	"unsafe"

	"example.com/mwvc/internal/radix"
)

// unknown stands in place of the number of a name that has none.
const unknown = -1

// A nameIndex numbers distinct names in the order in which they are added. Unlike a map,
// it can look up many at once, so that their misses of the cache overlap.
type nameIndex struct {
	names []string
	slots []nameSlot // a hash table with linear probing, at most half full
	store []byte     // room for the next names, which spares an allocation for each
}

// A nameKey is the whole of a short name, and a hash of any other. It is never all zeros.
type nameKey struct {
	head uint64
	tail uint32 // its lowest byte is one more than the length of a short name, or longName
}

const (
	shortName = 11 // bytes
	longName  = 0xff
)

// A nameSlot spells its key out, as a nested one would be padded.
type nameSlot struct {
	head  uint64
	tail  uint32 // 0 in an empty slot
	place int32  // in names
}

// The seeds are random, so that no file can make its names collide.
var (
	nameSeed = maphash.MakeSeed()
	keySeeds = [2]uint64{rand.Uint64(), rand.Uint64()}
)

// keyOf takes a short name in a few loads, which may overlap.
func keyOf(name string) nameKey {
	length := len(name)
	key := nameKey{tail: uint32(length + 1)}
	switch {
	case length > shortName:
		key = nameKey{maphash.String(nameSeed, name), longName}
	case length >= 8:
		key.head = binary.LittleEndian.Uint64([]byte(name[:8]))
		key.tail |= binary.LittleEndian.Uint32([]byte(name[length-4:])) &^ 0xff
	case length >= 4:
		key.head = uint64(binary.LittleEndian.Uint32([]byte(name[:4])))<<32 | uint64(binary.LittleEndian.Uint32([]byte(name[length-4:])))
	case length > 0:
		key.head = uint64(name[0])<<16 | uint64(name[length/2])<<8 | uint64(name[length-1])
	}
	return key
}

// home returns the slot at which the search for a key begins.
func (x *nameIndex) home(key nameKey) int {
	const odd = 0x9e3779b97f4a7c15
	high, low := bits.Mul64(key.head^keySeeds[0], uint64(key.tail)^keySeeds[1])
	slot, _ := bits.Mul64((high^low)*odd, uint64(len(x.slots)))
	return int(slot)
}

// probe returns the first slot, from some one on, that has a key or is empty.
func (x *nameIndex) probe(key nameKey, at int) int {
	for {
		at &= len(x.slots) - 1
		if slot := &x.slots[at]; slot.tail == 0 || slot.head == key.head && slot.tail == key.tail {
			return at
		}
		at++
	}
}

// find returns the number of a name, if it has one.
func (x *nameIndex) find(name string) (number int32, ok bool) {
	if len(x.slots) == 0 {
		return unknown, false
	}
	key := keyOf(name)
	for at := x.probe(key, x.home(key)); x.slots[at].tail != 0; at = x.probe(key, at+1) {
		if place := x.slots[at].place; key.tail != longName || x.names[place] == name {
			return place, true
		}
	}
	return unknown, false
}

// findAll sets the number of each name, or unknown. It may also give unknown for one of two
// names with the same hash.
func (x *nameIndex) findAll(names []string, numbers []int32) {
	for from := 0; from < len(names); from += lookUpStride {
		to := min(from+lookUpStride, len(names))
		x.findSome(names[from:to], numbers[from:to])
	}
}

// findSome is findAll for up to lookUpStride names. Each of its short loops takes one step
// in memory for all of them, which lets the processor wait for those steps at once.
func (x *nameIndex) findSome(names []string, numbers []int32) {
	if len(x.slots) == 0 {
		for i := range numbers {
			numbers[i] = unknown
		}
		return
	}
	var keys [lookUpStride]nameKey
	var homes [lookUpStride]int
	for i, name := range names {
		keys[i] = keyOf(name)
		homes[i] = x.home(keys[i])
	}
	var slots [lookUpStride]nameSlot
	for i := range names {
		slots[i] = x.slots[homes[i]]
	}
	var long [lookUpStride]int
	longs := 0
	for i, key := range keys[:len(names)] {
		slot := slots[i]
		if slot.head != key.head || slot.tail != key.tail {
			slot = x.slots[x.probe(key, homes[i])]
		}
		numbers[i] = slot.place
		if slot.tail == 0 {
			numbers[i] = unknown
		} else if slot.tail == longName {
			long[longs] = i
			longs++
		}
	}
	if longs > 0 {
		x.confirm(long[:longs], names, numbers)
	}
}

// confirm compares some long names with those that their hashes have led to.
func (x *nameIndex) confirm(some []int, names []string, numbers []int32) {
	var found [lookUpStride]string
	for k, i := range some {
		found[k] = x.names[numbers[i]]
	}
	var initials [lookUpStride]byte
	for k := range some {
		initials[k] = found[k][0]
	}
	for k, i := range some {
		if initials[k] != names[i][0] || found[k] != names[i] {
			numbers[i] = unknown
		}
	}
}

// add numbers a name that is new. It keeps a copy, so that the file's text can be freed.
func (x *nameIndex) add(name string) int32 {
	if 2*len(x.names) >= len(x.slots) {
		old := x.slots
		x.slots = make([]nameSlot, max(16, 2*len(old)))
		for _, slot := range old {
			if slot.tail != 0 {
				x.put(nameKey{slot.head, slot.tail}, slot.place)
			}
		}
	}
	number := int32(len(x.names))
	x.put(keyOf(name), number)
	if len(name) > len(x.store) {
		x.store = make([]byte, len(name)+min(len(x.names), 1<<16))
	}
	copy(x.store, name)
	x.names = extend(x.names, len(x.names)+1, unsafe.String(unsafe.SliceData(x.store), len(name)))
	x.store = x.store[len(name):]
	return number
}

func (x *nameIndex) put(key nameKey, place int32) {
	at := x.home(key)
	for x.slots[at].tail != 0 {
		at = (at + 1) & (len(x.slots) - 1)
	}
	x.slots[at] = nameSlot{key.head, key.tail, place}
}

// sortByName sorts items by the bytes of their names, which agree before depth and hold
// no NUL. It is a radix sort on the next eight bytes that vary, and then of each run of ties.
func sortByName(items []radix.Item, names []string, depth int) {
	const deepest = 256 // keeps names with an endless common start from filling the stack
	if len(items) <= fewNames || depth >= deepest {
		slices.SortFunc(items, func(a, b radix.Item) int { return strings.Compare(names[a.Vertex], names[b.Vertex]) })
		return
	}
	first := names[items[0].Vertex]
	shared := len(first) // the length of the start that all have in common
	for _, item := range items {
		name := names[item.Vertex]
		for shared > depth && !strings.HasPrefix(name, first[:shared]) {
			shared = max(depth, min(shared-1, len(name), deepest))
		}
	}
	depth = max(depth, shared)
	for i, item := range items {
		var digits [8]byte
		name := names[item.Vertex]
		copy(digits[:], name[min(depth, len(name)):])
		items[i].Key = binary.BigEndian.Uint64(digits[:])
	}
	radix.Sort(items)
	for len(items) > 0 {
		ties := 1
		for ties < len(items) && items[ties].Key == items[0].Key {
			ties++
		}
		if ties > 1 {
			sortByName(items[:ties], names, depth+8)
		}
		items = items[ties:]
	}
}
