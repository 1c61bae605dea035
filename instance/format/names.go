package format

import (
	"encoding/binary"
	"hash/maphash"
	"slices"
	"strings"

	"example.com/mwvc/internal/radix"
)

// unknown stands in place of the number of a name that has none.
const unknown = -1

// A nameIndex numbers distinct names in the order in which they are added. Unlike a map,
// it can look up many at once, so that their misses of the cache overlap.
type nameIndex struct {
	names []string
	slots []nameSlot // a hash table with linear probing, at most half full
}

type nameSlot struct {
	hash  uint32 // 0 in an empty slot
	place int32  // in names
}

var nameSeed = maphash.MakeSeed()

func hashName(name string) uint32 { return uint32(maphash.String(nameSeed, name)) | 1<<31 }

// find returns the number of a name, if it has one.
func (x *nameIndex) find(name string) (number int32, ok bool) {
	if len(x.slots) == 0 {
		return unknown, false
	}
	hash := hashName(name)
	mask := uint32(len(x.slots) - 1)
	for at := hash & mask; x.slots[at].hash != 0; at = (at + 1) & mask {
		if slot := x.slots[at]; slot.hash == hash && x.names[slot.place] == name {
			return slot.place, true
		}
	}
	return unknown, false
}

// findAll sets the number of each name, or unknown. It may also give unknown for one of two
// names with the same hash. Each of its short loops takes one step in memory for many
// names, which lets the processor wait for those steps at once.
func (x *nameIndex) findAll(names []string, numbers []int32) {
	if len(x.slots) == 0 {
		for i := range numbers {
			numbers[i] = unknown
		}
		return
	}
	const stride = 128
	var hashes [stride]uint32
	var slots [stride]nameSlot
	var candidates [stride]string
	var initials [stride]byte
	mask := uint32(len(x.slots) - 1)
	for names := range slices.Chunk(names, stride) {
		for i, name := range names {
			hashes[i] = hashName(name)
		}
		for i := range names {
			slots[i] = x.slots[hashes[i]&mask]
		}
		for i := range names {
			for at := hashes[i] + 1; slots[i].hash != hashes[i] && slots[i].hash != 0; at++ {
				slots[i] = x.slots[at&mask]
			}
		}
		for i := range names {
			candidates[i] = x.names[slots[i].place]
		}
		for i := range names {
			initials[i] = candidates[i][0]
		}
		for i, name := range names {
			numbers[i] = unknown
			if initials[i] == name[0] && candidates[i] == name {
				numbers[i] = slots[i].place
			}
		}
		numbers = numbers[len(names):]
	}
}

// add numbers a name that is new and not empty. It keeps the name.
func (x *nameIndex) add(name string) int32 {
	if 2*len(x.names) >= len(x.slots) {
		old := x.slots
		x.slots = make([]nameSlot, max(16, 2*len(old)))
		for _, slot := range old {
			if slot.hash != 0 {
				x.put(slot)
			}
		}
	}
	number := int32(len(x.names))
	x.put(nameSlot{hashName(name), number})
	x.names = append(x.names, name)
	return number
}

func (x *nameIndex) put(slot nameSlot) {
	mask := uint32(len(x.slots) - 1)
	at := slot.hash & mask
	for x.slots[at].hash != 0 {
		at = (at + 1) & mask
	}
	x.slots[at] = slot
}

// sortByName sorts items by the bytes of their names, which agree before depth and hold
// no NUL. It is a radix sort on the next eight bytes, and then of each run of ties.
func sortByName(items []radix.Item, names []string, depth int) {
	const deepest = 256 // keeps names with an endless common start from filling the stack
	if len(items) <= fewNames || depth >= deepest {
		slices.SortFunc(items, func(a, b radix.Item) int { return strings.Compare(names[a.Vertex], names[b.Vertex]) })
		return
	}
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
